assert_eq(1 + 2 * 3 - -4, 11)
assert_eq(1 | 2 ^ 3 & 4 << 1, 3)
assert_eq(not 1 == 2, True)
assert_eq("a" if 0 else "b" if 1 else "c", "b")
assert_eq([0x1f, 0o17, 0b101, 1e3, .5], [31, 15, 5, 1000.0, 0.5])
a = 1; b = 2;
assert_eq(a + \
    b, 3)
(c, [d, e]), f = (1, [2, 3]), 4
assert_eq([c, d, e, f], [1, 2, 3, 4])
assert_eq("\a\b\f\v\101\0", "\7\10\14\13A\000")
assert_eq(r"\d\"", '\\d\\"')
assert_eq("""a"b
c\
d""", 'a"b\ncd')
assert_eq(len("é"), 2)
---
def typed(x: int, y: list[str] = []) -> int: return x
assert_eq(typed(1), 1)
---
"\$" ### invalid escape sequence: \$
---
"\x41" ### invalid escape sequence
---
"\400" ### octal escape sequence out of range
---
"open ### unclosed string literal
---
"a" "b" ### Implicit string concatenation is forbidden
---
x = 1, ### Trailing comma is allowed only in parenthesized tuples
---
1 < 2 < 3 ### not associative
---
010 ### invalid integer literal
---
1e999 ### invalid float literal
---
x = 1 ? 2 ### invalid character: '?'
---
x = “a” ### invalid character: '“'
---
x = 1 ### a no-break space
---
def f():
	pass ### Tab characters are not allowed
---
def f():
    x = 1
  y = 2 ### indentation error
---
while True: pass ### syntax error at 'while'
---
[1, 2 ### syntax error at 'end of file'
---
dict(a = 1, 2) ### positional argument may not follow
---
f() = 1 ### cannot assign
---
if True: pass ### not allowed at the top level
---
def f(): break ### must be inside a for loop
---
def f(): load("a", "b") ### load statement not at top level
---
def never_called(): missing ### name 'missing' is not defined
