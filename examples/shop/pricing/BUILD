load("@rules_cc//cc:defs.bzl", "cc_library", "cc_test")

cc_library(
    name = "pricing",
    hdrs = ["pricing.h"],
    copts = ["-Wall -Wextra"],
    defines = ['CURRENCY="EUR"'],
)

[
    cc_test(
        name = "vat_%s_test" % country,
        srcs = ["vat_test.cc"],
        args = [
            "--country=" + country,
            "--rate=%d" % rate,
        ],
        deps = [":pricing"],
    )
    for country, rate in [
        ("de", 19),
        ("fr", 20),
    ]
]
