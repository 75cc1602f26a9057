load("@rules_go//go:def.bzl", "go_test")
load("//tools:server.bzl", "go_server")

filegroup(
    name = "cases",
    srcs = glob(["cases/*.txt"]),
)

go_server(
    name = "server",
    srcs = ["main.go"],
    args = [
        "--greeting",
        "OH HAI",
        "--re=\\d+",
        "$(rootpaths :cases)",
    ],
    data = [":cases"],
    pages = {
        "cart": "Your cart",
        "home": "Shop",
    },
    port = 8080,
)

go_test(
    name = "server_test",
    srcs = [
        "main.go",
        "main_test.go",
    ],
    args = ["--config=$(rootpath config/test.json)"] + select({
        "//:prod": ["--timeout=5s"],
        "//conditions:default": [
            "--timeout=60s",
            "--verbose",
        ],
    }),
    data = ["config/test.json"],
)
