load("@rules_python//python:defs.bzl", "py_binary")

filegroup(
    name = "migrations",
    srcs = glob(["migrations/*.sql"]),
)

py_binary(
    name = "migrate",
    srcs = ["migrate.py"],
    args = [
        "--database=$HOME/shop.db",
        "$(rootpaths :migrations)",
    ],
    data = [":migrations"],
)

py_binary(
    name = "seed",
    srcs = ["seed.py"],
    args = [
        "--prefix",
        "",
        '--customer={"name":"Ada"}',
    ],
    env = {"SHOP_REGION": "$(REGION)"},
)
