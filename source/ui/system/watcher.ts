import {existsSync, type Stats} from 'node:fs';
import path from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import type {FSWatcher} from 'chokidar';

/** An editor saves in several steps, and a checkout touches many files. */
const settleMs = 80;

/** The system allows only so many watches. Directories that are made later get as many again. */
const mostDirectories = 500;

/** Chokidar searches a whole tree at once, which holds up keys. So it gets one directory at a time. */
const betweenDirectoriesMs = 5;

const bazelFile = /^(?:BUILD|WORKSPACE)$|\.(?:bzl|bazel(?:rc|version|ignore)?)$/;

/** Watches the files that it is given, and Bazel's files below some directories, new ones too. */
export class Watcher {
	readonly #paths: Set<string>;
	/** The directories that the first search has met, until it ends. */
	#queue: Set<string> | undefined = new Set();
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
		// Adding to a closed watcher would open it again.
		if (!watcher?.closed) watcher?.add(files);
	}

	#isWanted(file: string, stats?: Stats): boolean {
		if (!stats || this.#paths.has(file)) return true;
		const name = path.basename(file);
		if (!stats.isDirectory()) return bazelFile.test(name);
		if (name.startsWith('.') || name === 'node_modules' || this.#room === 0) return false;
		if (this.#queue?.has(file)) return false;
		this.#room--;
		(this.#queue ?? this.#paths).add(file);
		return !this.#queue;
	}

	async #search(watcher: FSWatcher): Promise<void> {
		const queue = this.#queue!;
		let searched = 0;
		for (const directory of queue) {
			if (watcher.closed) return;
			this.add([directory]);
			// The last one may yet turn out to hold more.
			// eslint-disable-next-line no-await-in-loop
			await sleep(++searched < queue.size ? betweenDirectoriesMs : settleMs);
		}

		this.#queue = undefined;
		this.#room += mostDirectories;
	}

	async #start(directories: string[]): Promise<FSWatcher> {
		const {watch} = await import('chokidar');
		const watcher = watch(directories, {
			ignoreInitial: true,
			ignored: (file, stats) => !this.#isWanted(file, stats),
		});
		return watcher
			.once('ready', async () => this.#search(watcher))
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
