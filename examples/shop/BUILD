config_setting(
    name = "prod",
    define_values = {"env": "prod"},
    visibility = ["//visibility:public"],
)
