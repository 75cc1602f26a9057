/* Runs bazelbuild/starlark's conformance tests: starlark-suite PATH/test_suite/testdata */
import {readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import {chunksOf, faultOf} from './starlark-chunks.js';

const [directory] = process.argv.slice(2);
if (!directory) throw new Error('Give the path of test_suite/testdata.');

const files = readdirSync(directory, {recursive: true, encoding: 'utf8'}).filter(
	file => file.endsWith('.star') && !file.includes('fuzzing'),
);
let passed = 0;
let failed = 0;
for (const file of files) {
	for (const chunk of chunksOf(readFileSync(path.join(directory, file), 'latin1'))) {
		const fault = faultOf(chunk);
		if (fault) console.log(`${file}:${chunk.line}: ${fault}`);
		if (fault) failed++;
		else passed++;
	}
}

console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
