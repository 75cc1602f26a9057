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

const entries = [...quotingEntries(21, 120), ...expandingEntries(22, 180)].flatMap(entry => [
	entry,
	`--flag ${entry}`,
]);

/** Each entry is written once: in a call, in a constant that two targets share, or in a macro. */
function randomWorkspace() {
	const build = ['load(":m.bzl", "macros")', prelude, 'macros(DATA)'];
	const bzl = ['def macros(data):'];
	for (const [index, entry] of entries.entries()) {
		const rule = (name, args, data = 'DATA') =>
			`sh_test(name = "${name}${index}", srcs = ["run.sh"], data = ${data}, args = ${args})`;
		const list = `[${literal(entry)}]`;
		if (index % 3 === 0) build.push(rule('t', list));
		else if (index % 3 === 1) bzl.push(`    native.${rule('t', list, 'data')}`);
		else
			build.push(
				`C${index} = ${list}`,
				rule('t', `C${index}`),
				rule('u', `select({"//conditions:default": C${index}})`),
			);
	}

	return makeWorkspace({
		...packageFiles,
		WORKSPACE: '',
		'.bazelversion': '4.2.3',
		BUILD: build.join('\n'),
		'm.bzl': bzl.join('\n'),
	});
}

async function argvs(cwd) {
	const answers = await askBazel(cwd, defines);
	return Object.fromEntries(Object.entries(answers).map(([label, {argv}]) => [label, argv]));
}

async function json(cwd, ...args) {
	const {stdout} = await runCli([...args, '--json', ...defines], {cwd});
	return JSON.parse(stdout);
}

test('after fix Bazel gives each target the argv it had, and after --unsafe the one promised', async () => {
	const cwd = randomWorkspace();
	const before = await argvs(cwd);
	const safe = await json(cwd, 'fix', '--write');
	expect(safe.edits.length).toBeGreaterThan(100);
	expect(await argvs(cwd)).toEqual(before);

	const {findings} = await json(cwd, 'check');
	const {targets} = await json(cwd, 'list');
	const promised = {...before};
	for (const {fix, labels} of findings.filter(({fix}) => fix?.choice === 'whole')) {
		for (const label of labels) {
			expect(targets.find(target => target.label === label).attributes.args.entries).toHaveLength(
				1,
			);
			promised[label] = fix.argv;
		}
	}

	const unsafe = await json(cwd, 'fix', '--write', '--unsafe');
	expect(unsafe.edits.length).toBeGreaterThan(50);
	expect(await argvs(cwd)).toEqual(promised);
	expect(await json(cwd, 'fix', '--unsafe')).toMatchObject({files: []});
});
