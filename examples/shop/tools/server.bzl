"""A Go server, with a smoke test for each of its pages."""

load("@rules_go//go:def.bzl", "go_binary")
load("@rules_shell//shell:sh_test.bzl", "sh_test")

def go_server(name, port, pages = {}, args = [], **kwargs):
    go_binary(
        name = name,
        args = args + ["--port=%d" % port],
        **kwargs
    )

    for page, title in pages.items():
        sh_test(
            name = "%s_%s_test" % (name, page),
            srcs = ["//tools:smoke.sh"],
            args = [
                "--page=/" + page,
                "--title=" + title,
            ],
        )
