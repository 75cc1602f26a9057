import fs from 'node:fs';
import {expect, onTestFinished, test, vi} from 'vitest';
import {Watcher} from '../../source/ui/system/watcher.js';
import {makeWorkspace} from '../support/workspace.js';

test('a new package is seen, also beside a file that is not there', async () => {
	const root = makeWorkspace({BUILD: ''});
	const onChange = vi.fn();
	const watcher = new Watcher([root], onChange);
	onTestFinished(async () => watcher.close());
	watcher.add([`${root}/REPO.bazel`]);

	// The watcher starts a moment later, so packages are added until one is seen.
	const addPackage = () => {
		fs.writeFileSync(`${fs.mkdtempSync(`${root}/new`)}/BUILD`, '');
		return onChange;
	};

	await expect.poll(addPackage, {interval: 500, timeout: 30_000}).toHaveBeenCalled();
});
