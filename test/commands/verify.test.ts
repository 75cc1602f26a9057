import {once} from 'node:events';
import process from 'node:process';
import {expect, test, vi} from 'vitest';
import {runCli, startCli} from '../support/cli.js';
import {makeWorkspace} from '../support/workspace.js';
import {actionGraph, mockBazel} from './verify/mock-bazel.js';

const build = `
cc_test(name = "t", args = ["OH HAI"])
cc_binary(name = "b", args = ["'x y'"])
`;
const rules = {stdout: 'cc_test rule //:t\ncc_binary rule //:b\n'};
const agreeing = {
	info: {stdout: 'release 7.4.1\n'},
	query: rules,
	attr: rules,
	aquery: {stdout: actionGraph({'//:t': ['OH', 'HAI']})},
};

async function verify(replies, args: string[] = [], files = {}) {
	const bazel = mockBazel({...agreeing, ...replies});
	const cwd = makeWorkspace({BUILD: build, ...files});
	return {bazel, ...(await runCli(['verify', bazel.flag, ...args], {cwd}))};
}

test('agreement exits 0, and builds no binary that is not named', async () => {
	const {status, stdout, stderr, bazel} = await verify({});
	expect(status).toBe(0);
	expect(stdout).toMatch(/^Bazel agrees on 1 target, 0 disagreements\nLeft out 1 binary/);
	expect(stderr).toContain('Analysing 1 test');
	expect(bazel.calls('run')).toEqual([]);
});

test('a disagreement exits 1 and shows both sides', async () => {
	const {status, stdout} = await verify({aquery: {stdout: actionGraph({'//:t': ['OH HAI']})}});
	expect(status).toBe(1);
	expect(stdout).toContain(
		'✖ //:t  Bazel disagrees\n    argscope  [OH] [HAI]\n    bazel     [OH HAI]\n',
	);
});

test('args that only Bazel refuses are a disagreement', async () => {
	const stderr = 'ERROR: /w/BUILD:2:8: in args attribute of cc_test rule //:t: no\n';
	const {status, stdout} = await verify({aquery: {stdout: '{}', stderr, status: 1}}, ['--json']);
	expect(status).toBe(1);
	expect(JSON.parse(stdout)).toMatchObject({
		bazelVersion: '7.4.1',
		targets: [
			{
				label: '//:t',
				result: 'disagrees',
				argscope: {argv: ['OH', 'HAI']},
				bazel: {error: expect.stringContaining('//:t: no')},
			},
		],
	});
});

test('a target that only one side has is a disagreement', async () => {
	const theirs = {stdout: 'cc_test rule //:hidden\ncc_binary rule //:b\n'};
	const {status, stdout} = await verify({query: theirs, attr: theirs});
	expect(status).toBe(1);
	expect(stdout).toContain('//:hidden  argscope missed it');
	expect(stdout).toContain('//:t  Bazel disagrees: Bazel finds no such target');
});

test('a package that Bazel cannot load is not a disagreement', async () => {
	const query = {...rules, status: 3, stderr: 'ERROR: no network\n'};
	const {status, stdout} = await verify({query}, [], {
		'p/BUILD': 'cc_test(name = "p", args = ["x"])',
	});
	expect(status).toBe(0);
	expect(stdout).toMatch(/\/\/p:p {2}not checked: .*no network\n.* 1 not checked/);
});

test('a traceback is told by its place and its message, once for all that it stops', async () => {
	const stderr = [
		'ERROR: Traceback (most recent call last):',
		'\tFile "/w/p/BUILD", line 5, column 2, in <toplevel>',
		'\t\tm("m")',
		'\tFile "/w/m.bzl", line 2, column 9, in m',
		'\t\tLabel(":x")',
		'Error in Label: Illegal absolute label syntax: :x',
		'ERROR: package contains errors: p',
	].join('\n');
	const {stdout} = await verify({query: {...rules, status: 3, stderr}}, [], {
		'p/BUILD': '[cc_test(name = name, args = ["x"]) for name in "abc".elems()]',
	});
	expect(stdout).toMatch(
		/^▲ \/\/p:a and 2 others {2}not checked: .*\/w\/m.bzl:2:9: Error in Label: Illegal .*\nBazel agrees/,
	);
});

test('an alias that is named stands for its target', async () => {
	const files = {'p/BUILD': 'alias(name = "other", actual = "//:t")'};
	const only = {stdout: 'cc_test rule //:t\n'};
	const {stdout, bazel} = await verify({query: only, attr: only}, ['//p:other'], files);
	expect(bazel.calls('query')[0].at(-1)).toBe('"//:t"');
	expect(stdout).toMatch(/^Bazel agrees on 1 target, 0 disagreements/);
});

test('a partial result is settled, not disputed', async () => {
	const BUILD = `load("@absent//:x.bzl", "X")\n${build.replace('"OH HAI"', 'X')}`;
	const {status, stdout} = await verify({}, [], {BUILD});
	expect(status).toBe(0);
	expect(stdout).toMatch(/settled by Bazel\n.*⟨X⟩.*\n {4}bazel {5}\[OH] \[HAI]/);
});

test.each([
	["'x y'", 0],
	['x y', 1],
])('a named binary is read from its script: %s', async (words, expected) => {
	const script = `#!/bin/bash\ncd /out && \\\n  exec env \\\n  /out/b ${words} "$@"`;
	const only = {stdout: 'cc_binary rule //:b\n'};
	const {status, bazel} = await verify({query: only, attr: only, run: {script}}, [':b']);
	expect(status).toBe(expected);
	expect(bazel.calls('run')).toHaveLength(1);
});

test("each of Bazel's commands gets the flags that it takes", async () => {
	const rc =
		'test --test_arg=a --test_output=all\nbuild:x --define=A=1\ntest:x --define=A=2\ntest:y --test_arg=b\n';
	const args = [
		'--config=x',
		'--nohome_rc',
		'--deleted_packages=z',
		'--config=y',
		'//...',
		'-//z/...',
	];
	const {bazel} = await verify({}, args, {'.bazelrc': rc});
	const [query] = bazel.calls('query');
	expect(query.join(' ')).toMatch(
		/^--nohome_rc query .*--deleted_packages=z .* "\/\/..." - "\/\/z\/..."$/,
	);
	expect(query).not.toContain('--config=x');
	expect(bazel.calls('aquery')[0].join(' ')).toContain(
		' --test_arg=a --config=x --define=A=2 --deleted_packages=z --test_arg=b --keep_going',
	);
});

test.each([
	[
		{query: {status: 37, stderr: 'FATAL: out of memory\n'}},
		'bazel query failed: FATAL: out of memory',
	],
	[
		{aquery: {status: 1, stderr: 'ERROR: no toolchain\n'}},
		'Bazel failed on every target: no toolchain',
	],
	[{aquery: {stdout: 'hello'}}, 'something other than JSON'],
])('a Bazel that fails exits 2 (%#)', async (replies, message) => {
	const {status, stderr} = await verify(replies);
	expect(status).toBe(2);
	expect(stderr).toContain(message);
});

test('Bazel is looked for on the PATH, and its absence is an error', async () => {
	const cwd = makeWorkspace({BUILD: build});
	const found = await runCli(['verify'], {cwd, env: {PATH: mockBazel(agreeing).directory}});
	expect(found.status).toBe(0);
	const absent = await runCli(['verify'], {cwd, env: {PATH: cwd}});
	expect(absent.status).toBe(2);
	expect(absent.stderr).toContain('argscope: cannot run bazel: not found');
});

test('a what-if cannot be verified', async () => {
	const {status, bazel} = await verify({}, ['--policy=literal']);
	expect(status).toBe(2);
	expect(bazel.calls('query')).toEqual([]);
});

test('a signal ends Bazel too', async () => {
	const bazel = mockBazel({...agreeing, query: {hangs: true}});
	const child = startCli(['verify', bazel.flag], {cwd: makeWorkspace({BUILD: build})});
	const pid = await vi.waitFor(
		() => {
			expect(bazel.hangingPid()).toBeGreaterThan(0);
			return bazel.hangingPid();
		},
		{timeout: 60_000},
	);
	child.kill('SIGTERM');
	await once(child, 'exit');
	expect(child.exitCode).toBe(143);
	expect(() => process.kill(pid, 0)).toThrow('ESRCH');
});
