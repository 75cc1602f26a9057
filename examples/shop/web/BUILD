load("@rules_shell//shell:sh_binary.bzl", "sh_binary")

sh_binary(
    name = "bundle",
    srcs = ["bundle.sh"],
    args = [
        "--minify",
        "--python=$(PYTHON3)",
    ],
    toolchains = ["@rules_python//python:current_py_toolchain"],
)
