import {createHash} from 'node:crypto';
import {posix} from 'node:path';
import type {Workspace} from '../workspace.js';

/** Where Bazel keeps what it has fetched and built for this workspace, if it has run here. */
export function findOutputBase({files, root, rc, environment}: Workspace): string | undefined {
	const named = rc.startupOption('output_base');
	if (named) return named;
	const links = ['out', 'bin', posix.basename(root)].map(name =>
		files.realPath(`${root}/bazel-${name}`),
	);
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
		...links.map(link => /^(.*)\/execroot\//.exec(link ?? '')?.[1]),
		...[rc.startupOption('output_user_root'), ...userRoots].map(
			parent => parent && `${parent}/${hash}`,
		),
	].find(path => path && files.kindOf(`${path}/external`) === 'directory');
}
