import fs from 'node:fs';
import {fileURLToPath} from 'node:url';
import {expect, test} from 'vitest';
import {skylibCalls, skylibLoads} from '../support/skylib-calls.js';
import {makeWorkspace, reportOf} from '../support/workspace.js';
import {asAnswer, openAsBazel4} from './support/agreement.js';
import {askBazel} from './support/bazel.js';

const cases = fileURLToPath(new URL('../cases/', import.meta.url));

test.each(fs.readdirSync(cases))('Bazel still gives the recorded answers for %s', async name => {
	const copy = makeWorkspace({WORKSPACE: ''});
	fs.cpSync(cases + name, copy, {recursive: true});
	const read = file =>
		fs.existsSync(`${copy}/${file}`) ? fs.readFileSync(`${copy}/${file}`, 'utf8') : '';
	const answers = await askBazel(copy, read('flags').split('\n').filter(Boolean));
	const argvs = all =>
		Object.fromEntries(Object.entries(all).map(([label, {argv}]) => [label, argv]));
	expect(argvs(answers)).toEqual(argvs(JSON.parse(read('expected.json'))));
});

test('the real skylib gives what its stand-ins give', async () => {
	const directory = makeWorkspace({
		WORKSPACE: '',
		'run.sh': '',
		'm.bzl': `${skylibLoads}ARGS = [shell.quote(str(x)) for x in [${skylibCalls.map(([call]) => call).join(', ')}]]`,
		BUILD: 'load(":m.bzl", "ARGS")\nsh_test(name = "t", srcs = ["run.sh"], args = ARGS)',
	});
	expect(await askBazel(directory)).toEqual({
		'//:t': {argv: skylibCalls.map(([, result]) => result)},
	});
});

test('select(), build settings and external repositories agree with Bazel', async () => {
	const choices = ['fast', 'red', 'any', 'all', 'glibc', 'stamped'].map(
		name => `select({":is_${name}": ["${name}"], "//conditions:default": []})`,
	);
	const expressions = [
		choices.join(' + '),
		'select({":opt": ["less"], ":opt_ci": ["more"]})',
		'FLAGS + ["$(rootpaths @lib//:data)", "$(execpaths @lib//:data)"]',
		'["$(location :cc)", "$(execpath :cc)", "$(location :py)", "$(execpath :written)", "$(locations :tools)"]',
		'glob(["**"], exclude = ["**/*.sh", "third/**"])',
	];
	const directory = makeWorkspace({
		WORKSPACE: 'local_repository(name = "lib", path = "third")',
		'third/WORKSPACE': '',
		'third/BUILD':
			'genrule(name = "g", outs = ["g.txt"], cmd = "")\nfilegroup(name = "data", srcs = ["f.txt", "g"], visibility = ["//visibility:public"])',
		'third/f.txt': '',
		'third/defs.bzl': 'FLAGS = ["a b", str(Label("//:x")), Label("//:x").workspace_root]',
		'run.sh': '',
		'.hidden.sh': '',
		'py.py': '',
		BUILD: `
load("@bazel_skylib//lib:selects.bzl", "selects")
load("@bazel_skylib//rules:common_settings.bzl", "bool_flag", "string_flag")
load("@bazel_skylib//rules:write_file.bzl", "write_file")
load("@lib//:defs.bzl", "FLAGS")
bool_flag(name = "fast", build_setting_default = False)
string_flag(name = "colour", build_setting_default = "red")
config_setting(name = "is_fast", flag_values = {":fast": "1"})
config_setting(name = "is_red", flag_values = {":colour": "red"})
config_setting(name = "is_stamped", values = {"stamp": "true"})
config_setting(name = "opt", values = {"compilation_mode": "opt"})
config_setting(name = "opt_ci", values = {"compilation_mode": "opt"}, define_values = {"env": "ci"})
selects.config_setting_group(name = "is_any", match_any = [":is_stamped", ":opt"])
selects.config_setting_group(name = "is_all", match_all = [":is_stamped", ":opt"])
constraint_setting(name = "libc", default_constraint_value = ":glibc")
constraint_value(name = "glibc", constraint_setting = ":libc")
config_setting(name = "is_glibc", constraint_values = [":glibc"])
cc_binary(name = "cc")
py_binary(name = "py", srcs = ["py.py"])
sh_binary(name = "sh", srcs = ["run.sh"])
filegroup(name = "tools", srcs = [":sh", ":cc"])
write_file(name = "written", out = "w.txt")
[sh_test(name = "t%d" % i, srcs = ["run.sh"], args = args, data = ["@lib//:data", "cc", "py", "written", "tools"])
    for i, args in enumerate([${expressions.join(', ')}])]`,
	});
	const flags = ['-c', 'opt', '--define=env=ci', '--//:fast'];
	const workspace = openAsBazel4(directory, flags);
	const ours = expressions.map((_, index) => [
		`//:t${index}`,
		asAnswer(reportOf(workspace, `//:t${index}`)),
	]);
	expect(Object.fromEntries(ours)).toEqual(await askBazel(directory, flags));
});
