import {expect, test} from 'vitest';
import {runCli} from '../support/cli.js';
import {makeWorkspace} from '../support/workspace.js';
import {hogs} from './hogs.js';
import {bystander, listAll} from './support.js';

test.each(hogs)('a package with %s is refused, and the rest goes on', async (_, files, limit) => {
	const {problems} = await listAll(makeWorkspace({...files(), ...bystander}));
	expect(problems).toEqual([
		expect.objectContaining({
			file: expect.stringMatching(/^hog\//),
			message: expect.stringMatching(limit),
		}),
	]);
});

test('check does not read as clean when a package is refused', async () => {
	const cwd = makeWorkspace({BUILD: '"x" * 2000000000'});
	const {status, stdout, stderr} = await runCli(['check'], {cwd});
	expect(status).toBe(1);
	expect(stdout + stderr).toContain('value size limit');
});
