a = [1]
b = a
b += [2]
c = b + [3]
assert_eq([a, c], [[1, 2], [1, 2, 3]])
c.insert(-1, 9)
c.remove(1)
assert_eq([c.pop(), c.pop(0), c], [3, 2, [9]])
c[0] = c
assert_eq(repr(c), "[...]")
assert_eq(sorted(["bb", "a", "cc"], key = len, reverse = True), ["bb", "cc", "a"])
assert_eq([max(1, 3, 2), min(["b", "a"])], [3, "a"])
assert_eq(zip([1, 2], "ab".elems(), range(9)), [(1, "a", 0), (2, "b", 1)])
assert_eq(enumerate(["a"], 1), [(1, "a")])
assert_eq(list(range(10)[8:1:-3]), [8, 5, 2])
assert_([1, 2] < [1, 3] and (1,) < (1, 0))

d = {"b": 1, "a": 2}
d["b"] = 3
d.update([("c", 4)], e = 5)
assert_eq(d.keys(), ["b", "a", "c", "e"])
assert_eq([d.pop("a"), d.pop("a", 0), d.popitem(), d.setdefault("c", 9)], [2, 0, ("b", 3), 4])
assert_eq(d | {"c": 0}, {"e": 5, "c": 0})
assert_eq({1: "int", (1, "a"): "tuple", "1": "string"}[1.0], "int")

s = set([3, 1, 3])
t = s
t -= set([3])
t |= set([4])
assert_eq(repr(s), "set([1, 4])")
assert_eq([s & set([4]), s ^ set([4, 5]), s.union([7])], [set([4]), set([1, 5]), set([1, 4, 7])])
assert_(s.issubset([1, 4, 5]) and s.isdisjoint([2]))

p = struct(b = 1, a = [2])
assert_eq([p.b, getattr(p, "c", 3), hasattr(p, "a"), dir(p)], [1, 3, True, ["a", "b"]])
assert_eq(json.encode(p), '{"a":[2],"b":1}')
assert_eq(json.decode('{"b": [1, 1.5, null], "a": "\\u00e9"}').items(), [("b", [1, 1.5, None]), ("a", "é")])
assert_eq(json.indent('[1,{}]', indent = " "), "[\n 1,\n {}\n]")
---
def grow(items):
    for x in items:
        items.append(x)
grow([1]) ### temporarily immutable
---
{[]: 1} ### unhashable type: 'list'
---
{"a": 1, "a": 2} ### duplicate key: "a"
---
{}["a"] ### key "a" not found
---
[1][1] ### index out of range
---
(1,)[0] = 2 ### can only assign an element
---
sorted([1, "a"]) ### unsupported comparison
---
struct().a ### has no field or method 'a'
---
json.decode("{") ### invalid JSON
