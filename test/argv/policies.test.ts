import {describe, expect, test} from 'vitest';
import {policies, policyAtWork} from '../../source/argv/policies.js';
import {outcome, trace} from './scope.js';

const {raw} = String;

test('only the first policy is real', () => {
	expect(policies.map(({name}) => name)).toEqual([
		'bazel',
		'literal',
		'raw',
		'strict',
		'opt-in',
		'opt-out',
	]);
	expect(policies.filter(({isWhatIf}) => !isWhatIf)).toEqual([policies[0]]);
});

test.each([
	['literal', `'a b' \\d "`, [`'a b' \\d "`]],
	['literal', '', ['']],
	['literal', '$(V)$$', ['p q$']],
	['literal', '$(location spaced)', ['pkg/a b.txt']],
	['literal', '$(locations group)', ['pkg/a b.txt', 'pkg/a.txt', 'pkg/z.txt']],
	['literal', '-f=$(locations group)', ['-f=pkg/a b.txt pkg/a.txt pkg/z.txt']],
	['literal', '$(NOPE)', '$(NOPE) not defined'],
	['raw', "$HOME '$(V)", ["$HOME '$(V)"]],
	['raw', '', ['']],
	['strict', '--in=$(location spaced)', ['--in=pkg/a b.txt']],
	['strict', '$(V)', ['p', 'q']],
	['strict', 'a$$\nb', ['a$\nb']],
	['strict', "it's", 'unterminated quotation'],
])('under %s, %j gives %j', (policy, value, expected) => {
	expect(outcome(value, {policy})).toEqual(expected);
});

describe('strict', () => {
	test.each([
		['a b', 'it has unquoted white space'],
		['$$(location x)', 'it has unquoted white space'],
		['⟨x⟩ b', 'it has unquoted white space'],
		["'a b'", 'it would lose its quotes'],
		[raw`\d`, 'it would lose a backslash'],
		['', 'it would vanish'],
	])('refuses %j', (value, how) => {
		expect(trace(value, {policy: 'strict'}).fault).toEqual({
			code: 'strict',
			message: `tokenizing would change this entry: ${how}`,
		});
	});

	test('passes what a helper quoted, unless more was added to it', () => {
		const options = {policy: 'strict', isFromHelper: true};
		expect(outcome("'a b'", options)).toEqual(['a b']);
		expect(outcome("''", options)).toEqual(['']);
		expect(trace("--flag 'a b'", options).fault?.code).toBe('strict');
	});

	test('passes what no_copts_tokenization leaves alone', () => {
		expect(outcome('-DA="x y"', {policy: 'strict', splitting: 'lone-variable'})).toEqual([
			'-DA="x y"',
		]);
	});
});

test.each(['none', 'bazel-lib', 'spaces', 'bazelrc', 'shell', 'script'])(
	'no policy changes the splitting %s',
	splitting => {
		const value = "'a b' $(location spaced)";
		for (const {name} of policies)
			expect(trace(value, {splitting, policy: name})).toEqual(trace(value, {splitting}));
	},
);

test.each([
	['opt-in', {}, 'literal'],
	['opt-in', {tags: ['tokenize-args']}, 'bazel'],
	['opt-in', {features: ['tokenize_args']}, 'bazel'],
	['opt-in', {features: ['tokenize_args', '-tokenize_args']}, 'literal'],
	['opt-in', {isImplicit: false}, 'bazel'],
	['opt-out', {}, 'bazel'],
	['opt-out', {tags: ['no-tokenize-args']}, 'literal'],
	['opt-out', {features: ['-tokenize_args']}, 'literal'],
	['opt-out', {features: ['-tokenize_args', 'tokenize_args']}, 'bazel'],
	['opt-out', {tags: ['no-tokenize-args'], isImplicit: false}, 'bazel'],
	['strict', {tags: ['tokenize-args']}, 'strict'],
])('%s with %j is %s', (policy, target, expected) => {
	expect(policyAtWork(policy, {tags: [], features: [], isImplicit: true, ...target})).toBe(
		expected,
	);
});
