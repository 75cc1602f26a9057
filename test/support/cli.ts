import {execFileSync, spawn} from 'node:child_process';
import {once} from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import {text} from 'node:stream/consumers';
import {fileURLToPath} from 'node:url';
import {inject} from 'vitest';

type Options = {cwd?: string; env?: Record<string, string | undefined>};

function buildOnce() {
	const directory = path.join(inject('scratch'), 'dist');
	if (!fs.existsSync(directory)) {
		const draft = fs.mkdtempSync(`${directory}-`);
		const script = fileURLToPath(new URL('../../scripts/build.js', import.meta.url));
		execFileSync(process.execPath, [script, draft]);
		try {
			fs.renameSync(draft, directory);
		} catch (error) {
			// Another test file may have finished its build first.
			if (!fs.existsSync(directory)) throw error;
		}
	}

	return path.join(directory, 'cli.js');
}

/** The program as it is shipped, bundled once for the whole run. */
export const builtCli = buildOnce();

export function startCli(args: readonly string[], {cwd = inject('scratch'), env}: Options = {}) {
	return spawn(process.execPath, [builtCli, ...args], {
		cwd,
		env: {...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined, ...env},
		stdio: ['ignore', 'pipe', 'pipe'],
	});
}

export async function runCli(args: readonly string[], options?: Options) {
	const child = startCli(args, options);
	const [stdout, stderr] = await Promise.all([
		text(child.stdout),
		text(child.stderr),
		once(child, 'close'),
	]);
	return {status: child.exitCode, stdout, stderr};
}
