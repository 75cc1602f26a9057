/* Random Starlark, from small grammars in which `<name>` stands for any line of that rule. */
import fc from 'fast-check';

function generator(grammar: Record<string, string[]>, depth: number) {
	const expand = (text: string, pick: (count: number) => number, left: number): string =>
		text.replaceAll(/<([a-z]+)>/g, (_, rule: string) => {
			const leaves = grammar[rule].filter(choice => !/<[a-z]+>/.test(choice));
			const choices = left <= 0 && leaves.length > 0 ? leaves : grammar[rule];
			return expand(choices[pick(choices.length)], pick, left - 1);
		});
	return (start: string) =>
		fc.noBias(fc.infiniteStream(fc.nat())).map(numbers => {
			const stream = numbers[Symbol.iterator]();
			return expand(start, count => stream.next().value % count, depth);
		});
}

const choices = (text: string) => text.trim().split(/\s*(?:;;|\n)\s*/);

/** Expressions that every version of Bazel agrees on, many of them faulty. */
export const expressions = generator(
	{
		any: choices('<int> ;; <str> ;; <str> ;; <list> ;; <bool> ;; <dict> ;; <float> ;; None ;; ()'),
		small: choices('0 ;; 1 ;; 2 ;; 3 ;; -1 ;; -2 ;; 7 ;; -9'),
		bound: choices('0 ;; 1 ;; 2 ;; -1 ;; -3 ;; 9 ;; None'),
		int: choices(`
			0 ;; 1 ;; -5 ;; 12 ;; 0x1F ;; 0o17 ;; 2147483648 ;; 9007199254740993 ;; -18446744073709551617
			(<int> + <int>) ;; (<int> - <int>) ;; (<int> * <int>) ;; (<int> // <int>) ;; (<int> % <int>)
			(<int> & <int>) ;; (<int> | <int>) ;; (<int> ^ <int>) ;; ~<int> ;; (<int> << <small>)
			(<int> >> <small>) ;; len(<any>) ;; hash(<str>) ;; int(<str>) ;; int(<str>, 16) ;; int(<float>)
			<str>.find(<str>, <bound>, <bound>) ;; <str>.rfind(<str>, <bound>) ;; <str>.index(<str>)
			<str>.count(<str>, <bound>, <bound>) ;; <list>.index(<any>) ;; max(<int>, <int>)`),
		float: choices(`
			0.0 ;; 1.5 ;; -2.25 ;; 1e21 ;; 1e16 ;; 0.0000005 ;; 123456789.125 ;; float("nan") ;; float(<int>)
			(<float> + <int>) ;; (<float> * <float>) ;; (<int> / <int>) ;; (<float> // <float>)
			(<float> % <float>) ;; -<float>`),
		str: choices(String.raw`
			"" ;; "a" ;; " " ;; "," ;; "a,b,,c" ;; " Ab cD " ;; "-12" ;; "ff" ;; "x\ty\r\nz\n" ;; "it's \"q\"" ;; "\1\\"
			r"\d\"" ;; "caf\303\251" ;; "Title Case" ;; "A1b" ;; (<str> + <str>) ;; (<str> * <small>) ;; <str>[<small>]
			<str>[<bound>:<bound>] ;; <str>[<bound>:<bound>:<small>] ;; str(<any>) ;; repr(<any>) ;; type(<any>)
			("%s|%r" % (<any>, <any>)) ;; ("%d%%" % <any>) ;; ("%e %f %g" % (<float>, <float>, <float>))
			("%(k)s" % <dict>) ;; "{}{{}}{}".format(<any>, <any>) ;; "{1}{k}".format(0, <any>, k = <any>)
			"{-1}".format(<any>) ;; <str>.upper() ;; <str>.lower() ;; <str>.title() ;; <str>.capitalize()
			<str>.strip() ;; <str>.lstrip(<str>) ;; <str>.rstrip(<str>) ;; <str>.join(<list>)
			<str>.replace(<str>, <str>) ;; <str>.replace(<str>, <str>, <small>) ;; min(<str>, <str>)`),
		list: choices(`
			[] ;; ["b", "a"] ;; [3, 1, 2] ;; [<any>, <any>] ;; (<list> + <list>) ;; (<list> * <small>)
			<list>[<bound>:<bound>:<small>] ;; sorted(<list>) ;; sorted(<list>, key = str, reverse = <bool>)
			reversed(<list>) ;; enumerate(<list>, <small>) ;; zip(<list>, <list>) ;; <str>.elems()[:]
			list(range(<small>, <small>, <small>)) ;; list(range(9)[<bound>:<bound>:<small>])
			<str>.split(<str>) ;; <str>.split(",", <small>) ;; <str>.rsplit(",", <small>) ;; <str>.split()
			<str>.splitlines(<bool>) ;; list(<str>.partition(<str>)) ;; list(<str>.rpartition(<str>))
			<dict>.items() ;; <dict>.values() ;; [(x, y) for x in <list> if x for y in <dict>]`),
		dict: choices(`
			{} ;; {"k": 1, "a": [2]} ;; {<str>: <any>, <int>: <any>} ;; dict(<dict>, k = <any>)
			dict(enumerate(<list>)) ;; {x: <any> for x in <list>}`),
		bool: choices(`
			True ;; False ;; (not <any>) ;; (<any> == <any>) ;; (<int> < <float>) ;; (<str> <= <str>)
			(<list> > <list>) ;; (<any> in <list>) ;; (<str> not in <str>) ;; (<str> in <dict>)
			bool(<any> and <any> or <any>) ;; any(<list>) ;; all(<list>) ;; <str>.istitle() ;; <str>.isalnum()
			<str>.isdigit() ;; <str>.islower() ;; <str>.isupper() ;; <str>.isspace()
			<str>.startswith(<str>, <bound>, <bound>) ;; <str>.endswith((<str>, <str>))`),
	},
	3,
)('<any>');

const blocks = choices(`
	<simple> ;; <simple> ;; <simple> ;; <simple>
	if <bool>:«<block>» ;; if <bool>:«<block>»else:«<block>» ;; for x in <list>:«<inner>» ;; for x in <dict>:«<inner>»`);

/** Functions that branch and loop on U and U2 (bools), US (a string), UL (a list) and UD (a dict). */
export const programsWithUnknowns = generator(
	{
		block: choices('<statement> ;; <statement>¶<statement> ;; <simple>¶<leave> ;; <leave>'),
		inner: choices(`
			<block> ;; <statement>¶<statement> ;; if <bool>:«<skip>»<block> ;; if <bool>:«<skip>»<simple>¶<skip>`),
		skip: choices('break ;; continue ;; <simple>¶break ;; <simple>¶continue'),
		leave: choices('fail() ;; return a, b, d, e, s, t, n'),
		statement: [...blocks, 'pass'],
		simple: choices(`
			n += 1 ;; s = t ;; t = "z" ;; a = b ;; a.append(x) ;; d["k"] = "w" ;; a = <list> ;; b = <list>
			d = <dict> ;; e = <dict> ;; s = <str> ;; t += <str> ;; a += <list> ;; d |= <dict> ;; s, t = <list>
			<list>.append(<str>) ;; b.extend(<list>) ;; a.insert(n, <str>) ;; s = <list>.pop() ;; a.clear()
			b.remove(<str>) ;; a[n] = <str> ;; <dict>[<str>] = <str> ;; d.update(<dict>) ;; t = d.pop(<str>, "p")
			s = e.setdefault(<str>, <str>) ;; s, t = d.popitem() ;; n = len(<list>) ;; a = grow(<list>, <bool>)`),
		bool: choices(`
			U ;; U ;; U2 ;; n ;; a ;; d ;; (not <bool>) ;; (<bool> and <bool>) ;; (<bool> or <bool>) ;; (<str> == <str>)
			(<str> in <list>) ;; (<str> in <dict>) ;; (<list> == <list>) ;; (<dict> == <dict>) ;; (n > 1)`),
		str: choices(`
			"k" ;; "j" ;; s ;; t ;; x ;; US ;; (<str> + <str>) ;; (<str> if <bool> else <str>) ;; <list>[0]
			<list>[-1] ;; <dict>.get(<str>, "g") ;; <dict>[<str>] ;; ",".join(<list>) ;; str(n)`),
		list: choices(`
			a ;; a ;; b ;; UL ;; [] ;; ["k", "j"] ;; [<str>] ;; (<list> + <list>) ;; (<list> if <bool> else <list>)
			(<list> or <list>) ;; (<bool> and <list> or []) ;; [y for y in <list> if <bool>] ;; sorted(<list>)
			<list>[1:] ;; <dict>.keys() ;; <dict>.values() ;; [a, b][n] ;; {"k": a, "j": b}[<str>]`),
		dict: choices(`
			d ;; d ;; e ;; UD ;; {} ;; {"j": "1", "k": "2"} ;; {<str>: <str>} ;; (<dict> if <bool> else <dict>)
			dict(<dict>, k = "3") ;; (<dict> | <dict>) ;; {y: y for y in <list>} ;; dict(**<dict>)`),
	},
	4,
)('<statement>¶<statement>¶<statement>').map(
	body => `
def grow(items, wanted):
  if not wanted:
    return items
  return items + ["g"]

def main():
  a, b, d, e, s, t, x, n = ["a"], [], {"k": "v"}, {}, "s", "k", "x", 0
  ${indented(body)}
  return a, b, d, e, s, t, n

result = main()
`,
);

/** `«` and `»` stand around a block, and `¶` between statements. */
function indented(body: string) {
	let depth = 1;
	return body.replaceAll(/[«»¶]/g, mark => {
		depth += Number(mark === '«') - Number(mark === '»');
		return `\n${'  '.repeat(depth)}`;
	});
}
