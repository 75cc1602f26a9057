import {existsSync, type Stats} from 'node:fs';
import path from 'node:path';
import type {FSWatcher} from 'chokidar';

/** An editor saves in several steps, and a checkout touches many files. */
const settleMs = 80;

/** The system allows only so many watches. Directories that are made later get as many again. */
const mostDirectories = 500;

const bazelFile = /^(?:BUILD|WORKSPACE)$|\.(?:bzl|bazel(?:rc|version|ignore)?)$/;

/** Watches the files that it is given, and Bazel's files below some directories, new ones too. */
export class Watcher {
	readonly #paths: Set<string>;
	#room = mostDirectories;
	#watcher: Promise<FSWatcher> | undefined;
	#timer: NodeJS.Timeout | undefined;

	constructor(
		directories: readonly string[],
		private readonly onChange: () => void,
	) {
		this.#paths = new Set(directories);
	}

	/** Nothing is watched before the first call. */
	add(files: readonly string[]): void {
		this.#watcher ??= this.#start([...this.#paths]);
		// Waiting for an absent file makes chokidar miss all else that appears in its directory.
		const fresh = files.filter(file => !this.#paths.has(file) && existsSync(file));
		for (const file of fresh) this.#paths.add(file);
		if (fresh.length > 0) void this.#watch(fresh);
	}

	async close(): Promise<void> {
		clearTimeout(this.#timer);
		const watcher = await this.#watcher;
		await watcher?.close();
	}

	async #watch(files: string[]): Promise<void> {
		const watcher = await this.#watcher;
		watcher?.add(files);
	}

	#isWanted(file: string, stats?: Stats): boolean {
		if (!stats || this.#paths.has(file)) return true;
		const name = path.basename(file);
		if (!stats.isDirectory()) return bazelFile.test(name);
		if (name.startsWith('.') || name === 'node_modules' || this.#room === 0) return false;
		this.#room--;
		this.#paths.add(file);
		return true;
	}

	async #start(directories: string[]): Promise<FSWatcher> {
		const {watch} = await import('chokidar');
		return watch(directories, {
			ignoreInitial: true,
			ignored: (file, stats) => !this.#isWanted(file, stats),
		})
			.once('ready', () => {
				this.#room += mostDirectories;
			})
			.on('all', event => {
				if (event === 'addDir') return;
				clearTimeout(this.#timer);
				this.#timer = setTimeout(this.onChange, settleMs);
			})
			.on('error', () => {
				// The system has run out of watches. A key still reloads.
			});
	}
}
