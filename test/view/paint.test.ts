import {expect, test} from 'vitest';
import {painterFor} from '../../source/view/paint.js';
import quickWidth from '../../source/view/string-width.cjs';

const coloured = 'a\u001B[32mb\u001B[39m';

test.each([
	[true, {}, coloured],
	[false, {}, 'ab'],
	[true, {NO_COLOR: '1'}, 'ab'],
	[true, {NO_COLOR: ''}, coloured],
	[true, {TERM: 'dumb'}, 'ab'],
	[true, {FORCE_COLOR: '0'}, 'ab'],
	[false, {FORCE_COLOR: '1'}, coloured],
])('terminal %s with %o', (isTTY, environment, expected) => {
	const paint = painterFor({isTTY}, environment);
	expect(paint([{text: 'a'}, {text: 'b', style: 'good'}])).toBe(expected);
});

test.each(['xterm', 'xterm-256color'])('colours on %s are measured the quick way', TERM => {
	const painted = painterFor({isTTY: true}, {TERM})([{text: 'x', style: 'warning'}]);
	expect(painted).not.toBe('x');
	expect(quickWidth.withoutColours(painted)).toBe('x');
});
