import type {FSWatcher} from 'chokidar';

/** An editor saves in several steps, and a checkout touches many files. */
const settleMs = 80;

export class Watcher {
	readonly #paths = new Set<string>();
	#watcher: Promise<FSWatcher> | undefined;
	#timer: NodeJS.Timeout | undefined;

	constructor(private readonly onChange: () => void) {}

	add(paths: readonly string[]): void {
		const fresh = paths.filter(path => !this.#paths.has(path));
		for (const path of fresh) this.#paths.add(path);
		if (fresh.length > 0) void this.#watch(fresh);
	}

	async close(): Promise<void> {
		clearTimeout(this.#timer);
		const watcher = await this.#watcher;
		await watcher?.close();
	}

	async #watch(paths: string[]): Promise<void> {
		this.#watcher ??= this.#start();
		const watcher = await this.#watcher;
		watcher.add(paths);
	}

	async #start(): Promise<FSWatcher> {
		const {watch} = await import('chokidar');
		return watch([], {ignoreInitial: true, depth: 0})
			.on('all', () => {
				clearTimeout(this.#timer);
				this.#timer = setTimeout(this.onChange, settleMs);
			})
			.on('error', () => {
				// The system has run out of watches. A key still reloads.
			});
	}
}
