def every(a, b = 2, *rest, c, d = 4, **others):
    return a, b, rest, c, d, others

assert_eq(every(1, c = 3), (1, 2, (), 3, 4, {}))
assert_eq(every(*[1, 5, 6], **{"z": 0, "c": 7}), (1, 5, (6,), 7, 4, {"z": 0}))

def counter():
    seen = []
    def note(x):
        seen.append(x)
        return len(seen)
    return note

note = counter()
assert_eq([note("a"), note("b"), counter()("c")], [1, 2, 1])
assert_eq((lambda x, y = 2: x * y)(4), 8)

def first_even(rows):
    for row in rows:
        for x in row:
            if x < 0:
                break
            elif x % 2:
                continue
            return x

assert_eq(first_even([[1, -1, 2], [3, 4]]), 4)
assert_eq(first_even([[1]]), None)

def until_done():
    for i in range(2147483647):
        if i == 3:
            return i

assert_eq(until_done(), 3)

x = [1, 2]
assert_eq([x * y for x in x for y in range(3) if y], [1, 2, 2, 4])
assert_eq(x, [1, 2])
assert_eq([0 or "a", 1 or fail(), [] and fail()], ["a", 1, []])
---
def f(): f()
f() ### called recursively
---
x = 1
def f():
    y = x
    x = 2
f() ### local variable 'x' is referenced before assignment
---
def f(a, b): pass
f() ### missing 2 required
---
def f(a): pass
f(1, 2) ### accepts no more than 1 positional
---
def f(a): pass
f(1, a = 2) ### multiple values for parameter 'a'
---
def f(): pass
f(z = 1) ### unexpected keyword argument: z
---
def f(a, a): pass ### duplicate parameter
---
a, b = [1] ### too few values to unpack
---
(1)() ### 'int' object is not callable
---
fail("no", 1, sep = "-") ### Error in fail: no-1
