import fs from 'node:fs';
import path from 'node:path';
import {expect, test} from 'vitest';
import {runCli} from '../support/cli.js';
import {makeWorkspace} from '../support/workspace.js';
import {offlineBazel} from './support/bazel.js';

const files = {
	WORKSPACE: '',
	'.bazelversion': '4.2.3\n',
	'.bazelrc': `build --define=V=build
test --define=V=test --test_arg='from rc' --test_output=errors
test:ci --test_arg=ci
run:ci --define=V=run
`,
	'a.sh': '#!/bin/sh\n',
	'defs.bzl':
		'def check(name, title):\n    native.sh_test(name = name, srcs = ["a.sh"], args = ["--title=" + title])\n',
	BUILD: String.raw`load(":defs.bzl", "check")

constraint_setting(name = "planet")
constraint_value(name = "mars", constraint_setting = ":planet")

check("macro", "q3 plan")
sh_test(name = "manual", srcs = ["a.sh"], args = ["$(V)", "é 日本", "''", "\\d"], tags = ["manual"])
sh_test(name = "refused", srcs = ["a.sh"], args = ["it's"])
sh_test(name = "elsewhere", srcs = ["a.sh"], args = ["x"], target_compatible_with = [":mars"])
sh_binary(name = "binary", srcs = ["a.sh"], args = ["$(V)", "OH HAI", "é", "''", "\"it's\"", "a\nb"])
`,
};

// One test, as each workspace costs the start of a server.
test('verify agrees with real Bazel, and catches what is planted', async () => {
	const cwd = makeWorkspace(files);
	fs.chmodSync(path.join(cwd, 'a.sh'), 0o755);
	const before = fs.readdirSync(cwd);

	async function verify(bazel, ...args: string[]) {
		const {status, stdout} = await runCli(['verify', '--json', '--bazel', bazel, ...args], {cwd});
		const results = JSON.parse(stdout).targets.map(({label, result}) => [label, result]);
		return {status, ...Object.fromEntries(results)};
	}

	const agreement = {
		status: 0,
		'//:macro': 'agrees',
		'//:manual': 'agrees',
		'//:refused': 'agrees',
		'//:elsewhere': 'unchecked',
		'//:binary': 'agrees',
	};
	expect(await verify(offlineBazel, '//...', ':binary')).toEqual(agreement);
	const flags = ['--config=ci', '--test_arg=-v', '--run_under=env A=b', '--define=V=x y'];
	expect(await verify(offlineBazel, '//...', ':binary', ...flags)).toEqual(agreement);
	expect(fs.readdirSync(cwd)).toEqual(before);

	// This Bazel has a flag that argscope is not told of.
	const wrapper = `#!/bin/sh\ncase $1 in aquery|run) set -- "$@" --define=V=planted;; esac\nexec '${offlineBazel}' "$@"\n`;
	const planted = path.join(makeWorkspace({bazel: wrapper}), 'bazel');
	fs.chmodSync(planted, 0o755);
	expect(await verify(planted, '//...', ':binary')).toEqual({
		...agreement,
		status: 1,
		'//:manual': 'disagrees',
		'//:binary': 'disagrees',
	});
});
