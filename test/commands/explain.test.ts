import {expect, test} from 'vitest';
import {runCli} from '../support/cli.js';
import {makeWorkspace} from '../support/workspace.js';

async function explainJson(args, options?) {
	const {stdout} = await runCli(['explain', '--json', ...args], options);
	return JSON.parse(stdout);
}

test('strings are traced with no workspace, also those that look like flags', async () => {
	const {status, stdout} = await runCli(['explain', 'OH HAI', String.raw`--re=\d+`]);
	expect(status).toBe(0);
	expect(stdout).toContain('OH␣HAI');
	expect(stdout).toContain('received (exact)  [OH] [HAI] [--re=d+]');
	expect(stdout).toContain(`"'OH HAI'"`);
});

test('JSON has each entry with its findings', async () => {
	expect(await explainJson(['--define=V=é b', '--x=$(V)', '42'])).toMatchObject({
		schemaVersion: 1,
		attribute: 'args',
		status: 'exact',
		argv: ['--x=é', 'b', '42'],
		entries: [
			{
				value: '--x=$(V)',
				expanded: '--x=é b',
				argv: ['--x=é', 'b'],
				findings: [{code: 'splits-value'}],
			},
			{value: '42', findings: []},
		],
	});
});

test('a string that Bazel rejects is a result, not a failure', async () => {
	const {status, stdout} = await runCli(['explain', "it's", '--json']);
	expect(status).toBe(0);
	expect(JSON.parse(stdout)).toMatchObject({
		status: 'error',
		argv: null,
		entries: [{error: 'unterminated quotation'}],
	});
});

test.each([
	[
		['--policy=literal', 'a b', ''],
		['a b', ''],
	],
	[['--attr=defines', 'C="beta"'], ['C=beta']],
	[['--attr=bazelrc', 'a#b'], ['a']],
	[['--', '--json'], ['--json']],
])('%j gives %j', async (args, argv) => {
	expect(await explainJson(args)).toMatchObject({argv});
});

test("inside a workspace, its rc file's defines apply", async () => {
	const cwd = makeWorkspace({'.bazelrc': 'build --define=V=rc'});
	expect(await explainJson(['$(V)'], {cwd})).toMatchObject({argv: ['rc']});
});

test('a code is described, and a near miss is pointed to it', async () => {
	const described = await runCli(['explain', 'splits-value']);
	expect(described.stdout).toContain('A value splits into several arguments');
	expect(await explainJson(['splits-value'])).toMatchObject({
		code: 'splits-value',
		severity: 'warning',
	});
	const traced = await runCli(['explain', 'split-value']);
	expect(traced.stdout).toContain('[split-value]');
	expect(traced.stderr).toContain('did you mean splits-value?');
});

test('an empty string says why it gives nothing', async () => {
	const {stdout} = await runCli(['explain', '']);
	expect(stdout).toContain('an empty or blank entry gives no argument');
});
