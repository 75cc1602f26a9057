load("@rules_shell//shell:sh_binary.bzl", "sh_binary")

exports_files(["smoke.sh"])

sh_binary(
    name = "release",
    srcs = ["release.sh"],
    args = [
        "--channel beta",
        "'--notes=Weekly release'",
        "--region=$(REGION)",
    ],
)
