import {createHash} from 'node:crypto';
import fs from 'node:fs';
import {expect, test} from 'vitest';
import {makeWorkspace, open, reportOf} from '../support/workspace.js';
import {argvOf, exact, shTest} from './support.js';

const library = at => ({
	[`${at}/BUILD`]: 'filegroup(name = "data", srcs = ["f.txt"])',
	[`${at}/f.txt`]: '',
	[`${at}/defs.bzl`]: 'load(":flags.bzl", "INNER")\nFLAGS = INNER',
	[`${at}/flags.bzl`]: 'INNER = ["a b"]',
});
const build = `load("@lib//:defs.bzl", "FLAGS")\n${shTest('FLAGS + ["$(rootpath @lib//:data)", "$(execpath @lib//:data)"]', 'data = ["@lib//:data"]')}`;
const dependency = 'bazel_dep(name = "library", version = "1.0", repo_name = "lib")\n';
const overridden = {
	'MODULE.bazel': `${dependency}local_path_override(module_name = "library", path = "third")`,
	...library('third'),
};
const argvFor = (root, name) => ['a', 'b', `${root}/${name}/f.txt`, `external/${name}/f.txt`];

test.each([
	['7.0.0', 'external', 'library~override'],
	['7.4.0', 'external', 'library~'],
	['8.0.0', '..', 'library+'],
])('local_path_override under Bazel %s', (version, root, name) => {
	expect(argvOf(build, {version, files: overridden})).toEqual(argvFor(root, name));
});

test.each(['local_repository(name = "lib", path = "third")', 'load(":deps.bzl", "deps")\ndeps()'])(
	'WORKSPACE: %s',
	text => {
		const deps =
			'load("@bazel_tools//:utils.bzl", "maybe")\ndef deps():\n    maybe(native.local_repository, name = "lib", path = "third")';
		const files = {WORKSPACE: text, 'deps.bzl': deps, ...library('third')};
		expect(argvOf(build, {version: '6.0.0', files})).toEqual(argvFor('external', 'lib'));
	},
);

test('a vendor directory, with a repository that an extension made', () => {
	const files = {
		'MODULE.bazel': 'include("//:more.MODULE.bazel")',
		'more.MODULE.bazel':
			'bazel_dep(name = "pip")\ne = use_extension("@pip//:e.bzl", "ext")\ne.parse(name = "x")\nuse_repo(e, lib = "made")',
		'.bazelrc': 'common --vendor_dir=vendor',
		...library('vendor/pip++ext+made'),
	};
	expect(argvOf(build, {files})).toEqual(argvFor('..', 'pip++ext+made'));
});

test('the output base is found by a link, by a flag, and by the hash of the path', () => {
	const root = makeWorkspace({'MODULE.bazel': dependency, BUILD: build});
	const base = `.cache/bazel/_bazel_me/${createHash('md5').update(root).digest('hex')}`;
	const home = makeWorkspace({
		...library(`${base}/external/library+`),
		[`${base}/execroot/_main/bazel-out/x`]: '',
	});
	const argv = options => exact(reportOf(open(root, options), '//:t'));
	expect(argv({})).toContain('@library is not on disk');
	expect(argv({environment: {HOME: home, USER: 'me'}})).toEqual(argvFor('..', 'library+'));
	expect(argv({startup: [`--output_base=${home}/${base}`]})).toEqual(argvFor('..', 'library+'));
	fs.symlinkSync(`${home}/${base}/execroot/_main/bazel-out`, `${root}/bazel-out`);
	expect(argv({})).toEqual(argvFor('..', 'library+'));
});

test('the flag that a reason names settles it', () => {
	const files = {'MODULE.bazel': dependency, ...library('third')};
	expect(argvOf(build, {files})).toContain('--override_repository=library=DIR');
	expect(argvOf(build, {files, flags: ['--override_repository=library=third']})).toEqual(
		argvFor('..', 'library+'),
	);
});

test.each([
	{'MODULE.bazel': 'module(name = "shop", repo_name = "me")'},
	{'MODULE.bazel': 'module(name = "me")'},
	{WORKSPACE: 'workspace(name = "me")'},
])('a repository can name itself: %j', files => {
	const own = `load("@me//:x.bzl", "X")\n${shTest('X + ["$(location @me//:a.txt)"]', 'data = ["a.txt"]')}`;
	expect(argvOf(own, {files: {...files, 'x.bzl': 'X = ["x"]'}})).toEqual(['x', './a.txt']);
});

test('a fault in another repository makes an unknown, and stops nothing', () => {
	const files = {...overridden, 'third/flags.bzl': 'fail("oh no")'};
	expect(argvOf(build, {files})).toMatch(/^partial: .*external\/library\+\/flags.bzl:1: .*oh no/);
});

test("only the main repository's files are editable", () => {
	const workspace = open({...overridden, BUILD: build});
	const [{entries}] = reportOf(workspace, '//:t').attributes;
	expect(entries.map(({origin}) => workspace.isEditable(origin.source))).toEqual([
		false,
		true,
		true,
	]);
});

test.each([
	['8.4.0\n', 804],
	['7.x', 799],
	['fork/6.1.0\r\n', 601],
	['9.0.0rc1', 900],
	['latest', 902],
])('.bazelversion %j', (text, number) => {
	expect(open({'.bazelversion': text}).version.number).toBe(number);
});

test('a MODULE.bazel that does not load is a problem, with its line', () => {
	const workspace = open({'MODULE.bazel': 'module(name = "a")\nbazel_dep(name = )'});
	expect(workspace.problems(workspace.options.invocation)).toMatchObject([
		{file: 'MODULE.bazel', line: 2},
	]);
});

test.each([
	['7.4.0', argvFor('external', '_main~_repo_rules~lib')],
	['8.4.0', expect.stringContaining('the canonical name of @lib is not known')],
	['9.0.0', argvFor('..', '+local_repository+lib')],
])('use_repo_rule under Bazel %s', (version, expected) => {
	const text =
		'local = use_repo_rule("@bazel_tools//:local.bzl", "local_repository")\nlocal(name = "lib", path = "third")';
	expect(argvOf(build, {version, files: {'MODULE.bazel': text, ...library('third')}})).toEqual(
		expected,
	);
});

test('repo_mapping renames a repository within another', () => {
	const files = {
		WORKSPACE: `local_repository(name = "lib", path = "front", repo_mapping = {"@inner": "@real"})
local_repository(name = "real", path = "third")`,
		'front/BUILD': 'alias(name = "data", actual = "@inner//:data")',
		'front/defs.bzl': 'load("@inner//:defs.bzl", THEIRS = "FLAGS")\nFLAGS = THEIRS',
		...library('third'),
	};
	expect(argvOf(build, {version: '6.0.0', files})).toEqual(argvFor('external', 'real'));
});

test('override_repo puts a module in place of the repository of an extension', () => {
	const text = `bazel_dep(name = "other")\nlocal_path_override(module_name = "other", path = "third")
e = use_extension("//:e.bzl", "e")\nuse_repo(e, "lib")\noverride_repo(e, lib = "other")`;
	expect(argvOf(build, {files: {'MODULE.bazel': text, ...library('third')}})).toEqual(
		argvFor('..', 'other+'),
	);
});
