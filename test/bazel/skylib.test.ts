import {expect, test} from 'vitest';
import {skylibCalls, skylibLoads} from '../support/skylib-calls.js';
import {evaluate} from './support.js';

test.each(skylibCalls)('%s', (call, expected) => {
	expect(evaluate(call, {prelude: skylibLoads})).toBe(expected);
});
