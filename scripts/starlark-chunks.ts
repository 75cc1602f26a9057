/*
Runs Starlark test files. `---` cuts a file into chunks that run apart. A line that ends in
`### pattern` says that its chunk must fail with a matching message, and `### go: pattern` is for
another implementation.
*/
import {builtins} from '../source/starlark/callable.js';
import {fail, StarlarkError} from '../source/starlark/errors.js';
import {json} from '../source/starlark/json.js';
import {run} from '../source/starlark/run.js';
import {Source} from '../source/starlark/source.js';
import {universe} from '../source/starlark/universe.js';
import {equals, repr, truth, type Value} from '../source/starlark/values.js';

export type Chunk = {readonly line: number; readonly code: string; readonly expected?: string};

const predeclared = new Map<string, Value>([
	...universe,
	['json', json],
	...builtins({
		'assert_eq(x, y)': ([x, y]) =>
			equals(x!, y!) ? null : fail(`assertion: ${repr(x!)} != ${repr(y!)}`),
		'assert_ne(x, y)': ([x, y]) =>
			equals(x!, y!) ? fail(`assertion: ${repr(x!)} == ${repr(y!)}`) : null,
		'assert_(cond, msg?)': ([condition]) => (truth(condition!) ? null : fail('assertion failed')),
	}),
]);

export function chunksOf(text: string): Chunk[] {
	let line = 1;
	return text.split(/^---[ \t]*\n/m).map(code => {
		const marks = [...code.matchAll(/### *(?:(go|java|rust):)? *(.*)/g)];
		const expected = marks.find(([, only]) => (only ?? 'java') === 'java')?.[2]?.trim();
		const chunk = {line, code, expected};
		line += code.split('\n').length;
		return chunk;
	});
}

/** Says what is wrong, if the chunk does not do what it should. */
export function faultOf({code, expected}: Chunk): string | undefined {
	try {
		const dialect = {predeclared: (name: string) => predeclared.get(name), allowsRebinding: true};
		run(new Source('chunk', code), dialect, {load: () => fail('no modules here')});
	} catch (error) {
		if (!(error instanceof StarlarkError)) throw error;
		const {source, start} = error.calls[0]!.span;
		const isExpected = expected !== undefined && matches(error.message, expected);
		return isExpected ? undefined : `${source.line(source.lineOf(start)).trim()}: ${error.message}`;
	}

	return expected === undefined ? undefined : `expected an error: ${expected}`;
}

function matches(message: string, pattern: string): boolean {
	return (
		message.toLowerCase().includes(pattern.toLowerCase()) || new RegExp(pattern, 'i').test(message)
	);
}
