import fs from 'node:fs';
import {expect, test} from 'vitest';
import {runCli} from '../support/cli.js';
import {makeWorkspace} from '../support/workspace.js';
import {askBazel} from './support/bazel.js';
import {
	defines,
	expandingEntries,
	literal,
	packageFiles,
	prelude,
	quotingEntries,
} from './support/entries.js';

test('in Bazel, quote gives its string, and tokenize gives what the entry itself would', async () => {
	const entries = [...quotingEntries(31, 100), ...expandingEntries(32, 200)];
	const rule = (name, args) =>
		`sh_test(name = "${name}", srcs = ["run.sh"], data = DATA, args = ${args})`;
	const {stdout: helpers} = await runCli(['helpers']);
	const files = {...packageFiles, WORKSPACE: '', '.bazelversion': '4.2.3', 'h.bzl': helpers};
	const head = `load(":h.bzl", "quote", "tokenize")\n${prelude}`;
	const plain = entries.map((entry, index) => rule(`plain${index}`, `[${literal(entry)}]`));
	const cwd = makeWorkspace({...files, BUILD: head + plain.join('\n')});
	const today = await askBazel(cwd, defines);

	// A variable that holds a quote is not the plain word that tokenize takes it for.
	const accepted = [...entries.entries()].filter(
		([index, entry]) => today[`//:plain${index}`].argv && !entry.includes('$(QUOTE)'),
	);
	const rules = [
		rule('quoted', `[${entries.map(entry => `quote(${literal(entry)})`).join(', ')}]`),
		...accepted.map(([index, entry]) => rule(`cut${index}`, `tokenize(${literal(entry)})`)),
	];
	fs.writeFileSync(`${cwd}/BUILD`, head + rules.join('\n'));
	const answers = await askBazel(cwd, defines);
	expect(accepted.length).toBeGreaterThan(150);
	expect(answers['//:quoted']).toEqual({argv: entries});
	for (const [index, entry] of accepted)
		expect(answers[`//:cut${index}`], entry).toEqual(today[`//:plain${index}`]);
	expect(await runCli(['check', '--policy=strict', ...defines], {cwd})).toMatchObject({status: 0});
});
