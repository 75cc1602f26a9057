assert_eq("%s %r %d %x %o %%" % ("a", "a", 3.9, 255, 8), 'a "a" 3 ff 10 %')
assert_eq("%s" % [1, "a"], '[1, "a"]')
assert_eq("%e %f %g" % (1234.5, 0.0000005, 1e17), "1.234500e+03 0.000001 1e+17")
assert_eq("{} {{}} {k}".format(1, k = None), "1 {} None")
assert_eq("{1}{0}{1}".format("a", "b"), "bab")
assert_eq("a,b,,c".split(",", 2), ["a", "b", ",c"])
assert_eq("a,b,,c".rsplit(",", 1), ["a,b,", "c"])
assert_eq("a\r\n\nb".splitlines(), ["a", "", "b"])
assert_eq("a\r\nb".splitlines(True), ["a\r\n", "b"])
assert_eq("k=v=w".partition("="), ("k", "=", "v=w"))
assert_eq("k".rpartition("="), ("", "", "k"))
assert_eq([" a\t".strip(), "xxayx".lstrip("xy"), "xaxy".rstrip("xy")], ["a", "ayx", "xa"])
assert_eq("ab".replace("", "-"), "-a-b-")
assert_eq("aaa".replace("a", "$&", 2), "$&$&a")
assert_eq(["banana".find("an", 2), "banana".rfind("x"), "banana".count("ana")], [3, -1, 1])
assert_eq(["a.cc".removesuffix(".cc"), "a.cc".removeprefix("b")], ["a", "a.cc"])
assert_eq(["é é".upper(), "aB c1d".title(), "aB".capitalize()], ["é é", "Ab C1D", "Ab"])
assert_eq(["abcdef"[-2:], "abcdef"[::-2], "abc"[9:], "ab" * 2], ["ef", "fdb", "", "abab"])
assert_eq("-".join("ab".elems()), "a-b")
assert_("a.py".endswith((".cc", ".py")))
assert_eq(repr('"\\\n\1'), r'"\"\\\n\x01"')
assert_eq(hash("hello world"), 1794106052)
---
"a b".split() ### missing 1 required argument: sep
---
"%(key)s" % {"key": 1} ### unsupported format character "\("
---
"%s %s" % 1 ### not enough arguments
---
"%s" % (1, 2) ### not all arguments converted
---
"{-1}".format(1) ### No replacement found for index -1
---
"{} {0}".format(1) ### Cannot mix manual and automatic
---
",".join([1]) ### expected string for sequence element 0
---
[c for c in "abc"] ### not iterable
---
"a" + 1 ### unsupported binary operation: string \+ int
