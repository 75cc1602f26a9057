/* eslint-disable no-template-curly-in-string -- `${X}` is a mistake that Bazel has a message for */
/* Seeded random entries, and a package in which their variables and locations mean something. */
import fc from 'fast-check';

/** Flags that define the variables. */
export const defines = [
	'PLAIN=x',
	'SPACED=x y',
	'NESTED=$(SPACED)!',
	'LOOP=$(LOOP)',
	'PATH=$(location a.txt)',
	'EMPTY=',
	"QUOTE=it's",
	'DOLLAR=$$d',
	'SELF=SELF',
].map(define => `--define=${define}`);

/** The files of the package, other than its BUILD file. */
export const packageFiles = {
	'run.sh': '#!/bin/sh\n',
	'a.txt': '',
	'a b.txt': '',
	"it's.txt": '',
	'k=v.txt': '',
	'd$x.txt': '',
	'x~.txt': '',
	'sub/z.txt': '',
};

/** The start of the BUILD file. Give each target `data = DATA`. */
export const prelude = `
filegroup(name = "group", srcs = ["sub/z.txt", "a b.txt", "a.txt"])
filegroup(name = "none")
genrule(name = "gen", outs = ["out.txt"], cmd = "touch $@")
alias(name = "other", actual = ":gen")
sh_binary(name = "tool", srcs = ["run.sh"])
DATA = ["a.txt", "a b.txt", "it's.txt", "k=v.txt", "d$x.txt", "x~.txt", ":group", ":none", ":gen", ":other", ":tool"]
`;

const oneOf = (...texts: string[]) => fc.constantFrom(...texts);
const plain = oneOf(
	'a',
	'bc',
	'--flag=',
	'-x',
	'1',
	'é',
	'日本',
	'à',
	'#',
	'*',
	'~',
	';',
	'(',
	')',
	'{',
	'}',
	'`',
	'=',
);
const blank = oneOf(' ', ' ', ' ', '  ', '\t', '\n');
const escaped = oneOf(...[' ', '"', "'", '\\', 'n', 'd'].map(character => `\\${character}`));
const stray = oneOf("'", '"', '\\');

const variable = oneOf(
	'PLAIN',
	'SPACED',
	'NESTED',
	'PATH',
	'EMPTY',
	'DOLLAR',
	'SELF',
	'BINDIR',
	'COMPILATION_MODE',
).map(name => `$(${name})`);
const location = fc
	.tuple(
		oneOf('location', 'rootpath', 'execpath'),
		oneOf(
			' a.txt',
			'  :a.txt ',
			' a b.txt',
			" it's.txt",
			' k=v.txt',
			' d$x.txt',
			' x~.txt',
			' :gen',
			' other',
			' :tool',
			's :group',
			's :gen',
		),
	)
	.map(([name, label]) => `$(${name}${label})`);
const badDollar = oneOf(
	'$',
	'$HOME',
	'${X}',
	'$@',
	'$(',
	'$()',
	'$(NOPE)',
	'$(LOOP)',
	'$(QUOTE)',
	'$(nope x)',
	'$(location)',
	'$(location :group)',
	'$(locations :none)',
	'$(rootpath nope.txt)',
	'$(rlocationpath a.txt)',
	'$(location :a:b)',
);

function entryOf(pieces) {
	const run = (piece, maxLength) => fc.array(piece, {maxLength}).map(texts => texts.join(''));
	const quoted = fc
		.tuple(oneOf("'", '"'), run(fc.oneof(...pieces), 3))
		.map(([quote, text]) => quote + text + quote);
	return run(fc.oneof(...pieces, {weight: 5, arbitrary: quoted}), 6);
}

const quoting = [
	{weight: 10, arbitrary: plain},
	{weight: 5, arbitrary: blank},
	{weight: 3, arbitrary: escaped},
	{weight: 1, arbitrary: stray},
];
const expanding = [
	{weight: 2, arbitrary: oneOf('$$')},
	{weight: 3, arbitrary: variable},
	{weight: 4, arbitrary: location},
	{weight: 1, arbitrary: badDollar},
];

/** Entries with quotes, backslashes and blanks, and no `$`. Bazel rejects some. */
export function quotingEntries(seed: number, count: number): string[] {
	return distinct(entryOf(quoting), seed, count);
}

/** Entries that also hold `$$`, the variables of `defines` and the locations of `prelude`. Bazel rejects some. */
export function expandingEntries(seed: number, count: number): string[] {
	return distinct(entryOf([...quoting, ...expanding]), seed, count);
}

function distinct(entry, seed, count): string[] {
	return [...new Set<string>(fc.sample(entry, {seed, numRuns: count * 3, unbiased: true}))].slice(
		0,
		count,
	);
}

/** A Starlark literal. JSON spells these entries as Starlark does. */
export function literal(entry: string): string {
	return JSON.stringify(entry);
}
