import {execFileSync} from 'node:child_process';
import {Buffer} from 'node:buffer';
import fs from 'node:fs';
import fc from 'fast-check';
import {expect, test} from 'vitest';
import {quoteWord, shellLine, shellWord} from '../../source/argv/quote.js';
import {outcome} from './scope.js';

const {raw} = String;
const anyByte = fc.integer({min: 1, max: 255}).map(code => String.fromCodePoint(code));
const word = fc.string({unit: fc.oneof(fc.constantFrom(...` \t\n'"\\$\`#*~=!a`), anyByte)});

test.each([
	['--a=$(b)#', '--a=$(b)#'],
	['', "''"],
	[raw`a "\d"`, raw`'a "\d"'`],
	["it's", `"it's"`],
	[raw`'"\d`, raw`"'\"\\d"`],
])('%j is quoted for Bazel as %j', (text, quoted) => {
	expect(quoteWord(text)).toBe(quoted);
});

test('a quoted word tokenizes back to itself', () => {
	const property = fc.property(fc.array(word), words => {
		const entry = words.map(text => quoteWord(text).replaceAll('$', '$$$$')).join(' ');
		expect(outcome(entry)).toEqual(words);
	});
	fc.assert(property, {seed: 12_313, numRuns: 1000});
});

test.each([
	['--in=a/b.txt', '--in=a/b.txt'],
	['', "''"],
	["it's $HOME", raw`'it'\''s $HOME'`],
	['caf\u00C3\u00A9', "'caf\u00C3\u00A9'"],
	["\u001B[1m'\n", raw`$'\033[1m\'\n'`],
	['caf\u00E9', raw`$'caf\351'`],
	['a\u00C2\u00A0b', raw`$'a\302\240b'`],
])('%j is quoted for a shell as %j', (text, quoted) => {
	expect(shellWord(text)).toBe(quoted);
});

test('a first word is never an assignment', () => {
	expect(shellLine(['A=b', 'C=d'])).toBe("'A=b' C=d");
});

test.runIf(fs.existsSync('/bin/bash'))('a real shell reads a line back as its words', () => {
	const words = fc.sample(word, {seed: 12_313, numRuns: 1000});
	const input = Buffer.from(shellLine(['printf', raw`%s\0`, ...words]), 'latin1');
	const printed = execFileSync('/bin/bash', {input, encoding: 'latin1', env: {LC_ALL: 'C'}});
	expect(printed.split('\0').slice(0, -1)).toEqual(words);
});
