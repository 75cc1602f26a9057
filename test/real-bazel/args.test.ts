import {expect, test} from 'vitest';
import {makeWorkspace, reportOf} from '../support/workspace.js';
import {asAnswer, openAsBazel4} from './support/agreement.js';
import {askBazel} from './support/bazel.js';
import {
	defines,
	expandingEntries,
	literal,
	packageFiles,
	prelude,
	quotingEntries,
} from './support/entries.js';

test('argscope gives what Bazel gives for 1,500 random entries', async () => {
	// The root package spells its paths differently from the others.
	const packages = {
		'': expandingEntries(1, 500),
		pkg: [...expandingEntries(2, 700), ...quotingEntries(3, 300)],
	};
	const files = {WORKSPACE: ''};
	const entries = new Map();
	for (const [path, values] of Object.entries(packages)) {
		for (const [name, text] of Object.entries(packageFiles)) files[`./${path}/${name}`] = text;
		for (const [index, value] of values.entries()) entries.set(`//${path}:t${index}`, value);
		const rules = values.map(
			(value, index) =>
				`sh_test(name = "t${index}", srcs = ["run.sh"], data = DATA, args = [${literal(value)}])\n`,
		);
		files[`./${path}/BUILD`] = prelude + rules.join('');
	}

	const directory = makeWorkspace(files);
	const answers = await askBazel(directory, defines);
	const workspace = openAsBazel4(directory, defines);
	for (const [label, entry] of entries) {
		expect.soft(asAnswer(reportOf(workspace, label)), literal(entry)).toEqual(answers[label]);
	}

	const rejected = Object.values(answers).filter(answer => answer.error);
	expect(entries.size).toBe(1500);
	expect(rejected.length).toBeGreaterThan(100);
	expect(rejected.length).toBeLessThan(500);
});
