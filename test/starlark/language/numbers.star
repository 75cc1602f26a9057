assert_eq([-7 // 2, -7 % 2, 7 % -2, 7 / 2], [-4, 1, -1, 3.5])
assert_eq(9007199254740991 + 2, 9007199254740993)
assert_eq((1 << 100) >> 98, 4)
assert_eq([~5, -5 & 3, abs(-2)], [-6, 3, 2])
assert_eq([int("-12"), int("ff", 16), int("0b11", 0), int(-2.9), int(True)], [-12, 255, 3, -2, 1])
assert_eq(str([1.0, 0.1, 1e-5, -0.0, float("inf")]), "[1.0, 0.1, 1e-05, -0.0, +inf]")
assert_eq(-1.5 % 1, 0.5)
assert_eq(1, 1.0)
assert_ne(1, True)
assert_ne(9007199254740993, 9007199254740992.0)
assert_(float("nan") > float("inf"))
---
1 // 0 ### integer division by zero
---
1 << -1 ### negative shift count
---
int("1.5") ### Error in int: invalid base-10 literal
---
True + 1 ### unsupported binary operation: bool \+ int
