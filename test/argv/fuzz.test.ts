import fc from 'fast-check';
import {expect, test} from 'vitest';
import {policies} from '../../source/argv/policies.js';
import {scopeWith, trace} from './scope.js';

const expansions = ['none', 'bazel', 'locations', 'variables', 'locations-then-variables', 'cc'];
const splittings = [
	'none',
	'bourne',
	'one-word',
	'lone-variable',
	'bazel-lib',
	'spaces',
	'bazelrc',
	'shell',
	'script',
];
const fragments = [
	...` \t\n\0'"\\#$(){}@<a\u00FF`,
	'$$',
	'$(',
	'$(V)',
	'$(X)',
	'$(CC)',
	'$(LOOP)',
	'$(EMPTY)',
	'$(location ',
	'spaced)',
	'$(locations group)',
	'$(location dollar)',
	'$(location @far)',
	"⟨f('$ )⟩",
];
const text = fc.string({unit: fc.constantFrom(...fragments), maxLength: 12});

test('every trace accounts for each byte, whatever the entry, method and policy', () => {
	const method = fc.record({
		expansion: fc.constantFrom(...expansions),
		splitting: fc.constantFrom(...splittings),
		policy: fc.constantFrom(...policies.map(({name}) => name)),
		scope: text.map(value => scopeWith({X: value.replaceAll(/[⟨⟩]/g, '')})),
	});
	const property = fc.property(text, method, (value, options) => {
		const {parts, expanded, marks, words, status, fault, unknown} = trace(value, options);
		expect(parts.map(part => part.written).join('')).toBe(value);
		expect(parts.map(part => part.expanded).join('')).toBe(expanded);
		expect(marks.map(mark => expanded.slice(mark.start, mark.end)).join('')).toBe(expanded);
		expect(status).toBe(fault ? 'error' : unknown.length > 0 ? 'partial' : 'exact');
		expect(status === 'exact' && value.includes('⟨')).toBe(false);
		if (fault) expect(words).toEqual([]);
		if (
			status === 'error' ||
			options.splitting === 'bazel-lib' ||
			marks.some(mark => mark.effect === 'error')
		)
			return;

		// A comment can hide a hole, which is marked as unknown all the same.
		const end = marks.find(mark => mark.effect === 'comment')?.start ?? Infinity;
		const arriving = marks.filter(
			mark => ['kept', 'unknown'].includes(mark.effect) && mark.start < end,
		);
		expect(words.map(word => word.text).join('')).toBe(
			arriving.map(mark => expanded.slice(mark.start, mark.end)).join(''),
		);
	});
	fc.assert(property, {seed: 12_313, numRuns: 5000});
});

test.each(['$(', '${', '$(location ', '$$', "'", '\\', ' ', '⟨'])(
	'a long run of %j ends',
	fragment => {
		const value = fragment.repeat(20_000);
		for (const expansion of expansions) expect(trace(value, {expansion}).value).toBe(value);
		for (const splitting of splittings) expect(trace(value, {splitting}).value).toBe(value);
	},
);
