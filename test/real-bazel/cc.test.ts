import {expect, test} from 'vitest';
import {makeWorkspace, reportOf} from '../support/workspace.js';
import {asAnswer, openAsBazel4} from './support/agreement.js';
import {askForActions} from './support/bazel.js';
import {
	defines,
	expandingEntries,
	literal,
	packageFiles,
	prelude,
	quotingEntries,
} from './support/entries.js';

const observed = [
	'-DA="x"',
	`-DB='"y z"'`,
	'-Wall -Wextra',
	'-DA="x y"',
	'-DX=$(SPACED)',
	'$(SPACED)',
	String.raw`C=\"q\"`,
	'D="s"',
	'A=a b',
	'-lm -ldl',
	"-Wl,-rpath,'$$ORIGIN/x y'",
];

const kinds = [
	{attribute: 'copts', mnemonic: 'CppCompile'},
	{attribute: 'copts', mnemonic: 'CppCompile', features: ['no_copts_tokenization']},
	{attribute: 'defines', mnemonic: 'CppCompile', prefix: '-D'},
	{attribute: 'local_defines', mnemonic: 'CppCompile', prefix: '-D'},
	{attribute: 'linkopts', mnemonic: 'CppLink'},
];

/** Each entry stands between two markers, by which its words are found among those of the toolchain. */
function between({argv, error}, prefix = '') {
	if (!argv) return {error};
	// Bazel 4.2.3 hands over the entries of `local_defines` last first.
	const markers = [argv.indexOf(`${prefix}BEGIN`), argv.indexOf(`${prefix}END`)];
	expect(markers).not.toContain(-1);
	const words = argv.slice(Math.min(...markers) + 1, Math.max(...markers));
	return {argv: words.map(word => word.slice(prefix.length))};
}

test('argscope gives what the compiler and the linker get for random entries', async () => {
	const targets = kinds.flatMap((kind, seed) =>
		[...observed, ...expandingEntries(seed, 120), ...quotingEntries(seed, 40)]
			// With this feature, an empty entry crashes Bazel 4.2.3.
			.filter(entry => entry !== '' || !kind.features)
			.map((entry, index) => ({...kind, entry, name: `t${seed}_${index}`})),
	);
	const rules = targets.map(
		({
			name,
			attribute,
			entry,
			features = [],
		}) => `cc_binary(name = "${name}", srcs = ["main.c"], data = DATA,
			features = ${JSON.stringify(features)}, ${attribute} = ["BEGIN", ${literal(entry)}, "END"])\n`,
	);
	const directory = makeWorkspace({
		...packageFiles,
		WORKSPACE: '',
		'main.c': '',
		BUILD: prelude + rules.join(''),
	});
	const flags = [...defines, '--include_param_files'];
	const actions = {
		CppCompile: await askForActions(directory, 'CppCompile', flags),
		CppLink: await askForActions(directory, 'CppLink', flags),
	};

	const workspace = openAsBazel4(directory, defines);
	for (const {name, attribute, mnemonic, prefix, entry} of targets) {
		const label = `//:${name}`;
		const {attributes} = reportOf(workspace, label, {attributes: [attribute]});
		const ours = asAnswer(attributes[0]);
		const theirs = between(actions[mnemonic][label], prefix);
		expect
			.soft(ours.argv ? between(ours) : ours, `${name} ${attribute} ${literal(entry)}`)
			.toEqual(theirs);
	}
});
