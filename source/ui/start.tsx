/* Ties the inspector to the real terminal, clipboard, editor and disk. */
import {constants} from 'node:os';
import process from 'node:process';
import {render} from 'ink';
import type {Context} from '../commands/context.js';
import {fromBytes} from '../starlark/bytes.js';
import {painterFor} from '../view/paint.js';
import {App} from './components/app.js';
import {press, Typing} from './input.js';
import {type Host, Store} from './model/store.js';
import {copy} from './system/clipboard.js';
import {edit} from './system/editor.js';
import {keysIn} from './system/keyboard.js';
import {Terminal} from './system/terminal.js';
import {Watcher} from './system/watcher.js';

const fatalSignals = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

export async function run(context: Context): Promise<number> {
	const {stdin, stdout, env: environment, platform} = process;
	const workspace = context.openWorkspace();
	const terminal = new Terminal(stdin, stdout);
	const watcher = new Watcher(async () =>
		store.attempt(() => {
			store.reload();
		}),
	);
	const typing = new Typing();
	/** What may not have reached a clipboard. */
	const unconfirmed = new Set<string>();

	let finish!: (status: number) => void;
	let fail!: (error: unknown) => void;
	const finished = new Promise<number>((resolve, reject) => {
		[finish, fail] = [resolve, reject];
	});

	const host: Host = {
		async copy(text) {
			const route = await copy(fromBytes(text), {
				environment,
				platform,
				writeToTerminal: sequence => stdout.write(sequence),
			});
			if (route === 'terminal' || route === 'none') unconfirmed.add(text);
			return route;
		},
		edit(path, line) {
			terminal.lend(() => {
				edit(fromBytes(path), line, environment);
			});
			resize();
		},
		suspend() {
			// The whole group stops, as it would outside raw mode.
			if (platform !== 'win32') terminal.lend(() => process.kill(0, 'SIGTSTP'));
			resize();
		},
		watch(paths) {
			watcher.add(paths.map(path => fromBytes(path)));
		},
		quit() {
			finish(0);
		},
		fail,
	};

	const store = new Store(workspace, host, {
		patterns: context.operands,
		lens: context.lens,
		size: terminal.size,
	});
	const resize = (): void => {
		store.set({size: terminal.size});
		terminal.repaint();
	};

	const readKeys = async (): Promise<number> => {
		for await (const keys of keysIn(stdin.setEncoding('utf8')))
			await press(store, keys, text => typing.write(text));
		return 0;
	};

	process.on('exit', () => {
		terminal.leave();
	});
	const onSignal = (signal: NodeJS.Signals): void => {
		finish(128 + constants.signals[signal]);
	};

	for (const signal of fatalSignals) process.on(signal, onSignal);
	stdout.on('resize', resize);
	terminal.enter();
	const ink = render(<App store={store} paint={painterFor(stdout, environment)} />, {
		stdin: typing as unknown as NodeJS.ReadStream,
		stdout: terminal as unknown as NodeJS.WriteStream,
		// Despite its name, this only makes Ink write each frame whole, and at once.
		debug: true,
		patchConsole: false,
		exitOnCtrlC: false,
	});

	try {
		store.start();
		return await Promise.race([finished, readKeys()]);
	} finally {
		store.stop();
		terminal.leave();
		ink.unmount();
		stdin.destroy();
		if (unconfirmed.size > 0)
			context.out.line([{text: 'In case it did not reach your clipboard:', style: 'dim'}]);
		for (const text of unconfirmed) context.out.bytes(`${text}\n`);
		await watcher.close();
	}
}
