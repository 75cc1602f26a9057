import {createHash} from 'node:crypto';
import {posix} from 'node:path';
import type {Workspace} from '../workspace.js';

/** Where Bazel keeps what it has fetched and built for this workspace, if it has run here. */
export function findOutputBase({files, root, rc, environment}: Workspace): string | undefined {
	const named = rc.startupOption('output_base');
	if (named) return named;
	const link = files.realPath(`${root}/bazel-out`);
	const hash = createHash('md5').update(root, 'latin1').digest('hex');
	const {HOME: home, TEST_TMPDIR: testRoot, XDG_CACHE_HOME: cache, USER: user} = environment;
	const userRoots = [
		testRoot,
		cache && `${cache}/bazel`,
		home && `${home}/.cache/bazel`,
		home && `${home}/Library/Caches/bazel`,
		'/private/var/tmp',
	].map(parent => parent && `${parent}/_bazel_${user ?? posix.basename(home ?? '')}`);
	return [
		link?.includes('/execroot/') ? posix.join(link, '../../..') : undefined,
		...[rc.startupOption('output_user_root'), ...userRoots].map(parent => parent && `${parent}/${hash}`),
	].find(path => path && files.kindOf(`${path}/external`) === 'directory');
}
