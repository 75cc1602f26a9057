import {readdirSync, readFileSync} from 'node:fs';
import {describe, expect, test} from 'vitest';
import {chunksOf, faultsOf} from '../../scripts/starlark-chunks.js';

const directory = new URL('language/', import.meta.url);

describe.each(readdirSync(directory))('%s', file => {
	test.each(chunksOf(readFileSync(new URL(file, directory), 'latin1')))('line $line', chunk => {
		expect(faultsOf(chunk)).toEqual([]);
	});
});

test.each([
	['assert_eq(1, 2)', '1 != 2'],
	['assert_(0)', 'not true'],
	['1 ### boom', 'expected an error: boom'],
	['fail("bang") ### boom', 'Error in fail: bang'],
])('the harness notices %s', (code, message) => {
	expect(faultsOf(chunksOf(code)[0])).toEqual([{line: 1, message}]);
});
