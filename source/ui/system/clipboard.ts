import {Buffer} from 'node:buffer';
import {spawnSync} from 'node:child_process';
import {setTimeout} from 'node:timers/promises';

/** How the text left. A terminal never says whether it took it. */
export type Route = 'system' | 'tmux' | 'terminal' | 'none';

type Desk = {
	readonly environment: NodeJS.ProcessEnv;
	readonly platform: NodeJS.Platform;
	readonly writeToTerminal: (sequence: string) => void;
};

const patienceMs = 3000;

/** Terminals drop a longer sequence without a word. */
const mostTerminalBytes = 74_000;

function hasDesktop({environment, platform}: Desk): boolean {
	// Over SSH, the system's clipboard is that of the wrong machine.
	if (['SSH_CONNECTION', 'SSH_CLIENT', 'SSH_TTY'].some(name => environment[name])) return false;
	if (platform === 'darwin' || platform === 'win32' || platform === 'android') return true;
	return ['DISPLAY', 'WAYLAND_DISPLAY', 'WSL_DISTRO_NAME'].some(name => environment[name]);
}

async function copyNatively(text: string): Promise<boolean> {
	try {
		const {default: clipboard} = await import('clipboardy');
		return (
			(await Promise.race([
				clipboard.write(text),
				setTimeout(patienceMs, 'late', {ref: false}),
			])) !== 'late'
		);
	} catch {
		return false;
	}
}

export async function copy(text: string, desk: Desk): Promise<Route> {
	const {environment} = desk;
	const pipeTo = (program: string, ...words: string[]): boolean =>
		// Xclip stays behind to serve the text, and would hold a pipe open.
		spawnSync(program, words, {
			input: text,
			env: environment,
			stdio: ['pipe', 'ignore', 'ignore'],
			timeout: patienceMs,
		}).status === 0;

	if (
		hasDesktop(desk) &&
		((await copyNatively(text)) || pipeTo('xclip', '-selection', 'clipboard'))
	)
		return 'system';
	if (environment.TMUX && pipeTo('tmux', 'load-buffer', '-w', '-')) return 'tmux';

	const bytes = Buffer.from(text);
	if (
		bytes.length > mostTerminalBytes ||
		environment.TERM === 'dumb' ||
		environment.TERM === 'linux'
	)
		return 'none';
	desk.writeToTerminal(`\u001B]52;c;${bytes.toString('base64')}\u0007`);
	return 'terminal';
}
