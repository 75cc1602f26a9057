import {Buffer} from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import clipboardy from 'clipboardy';
import {describe, expect, test, vi} from 'vitest';
import {copy} from '../../source/ui/system/clipboard.js';
import {edit} from '../../source/ui/system/editor.js';
import {makeWorkspace} from '../support/workspace.js';

vi.mock('clipboardy', () => ({default: {write: vi.fn()}}));

/** A PATH that holds only these programs. Each records its arguments and, if asked, its input. */
function programs(scripts: Record<string, string>) {
	const directory = makeWorkspace({});
	const log = path.join(directory, 'log');
	for (const [name, script] of Object.entries(scripts)) {
		const text = `#!/bin/sh\n{ printf '[%s]' "$@"; ${script}; } > '${log}'\n`;
		fs.writeFileSync(path.join(directory, name), text, {mode: 0o755});
	}

	return {PATH: directory, logged: () => fs.readFileSync(log, 'utf8')};
}

describe.skipIf(process.platform === 'win32')('the clipboard', () => {
	const text = '["é $(x)"]';

	async function copyIn(environment, {isNativeWorking = true, copied = text} = {}) {
		const write = vi.mocked(clipboardy.write).mockReset();
		if (!isNativeWorking) write.mockRejectedValue(new Error('no display'));
		const writeToTerminal = vi.fn();
		const route = await copy(copied, {environment, platform: 'linux', writeToTerminal});
		return {route, native: write.mock.calls.flat(), sent: writeToTerminal.mock.calls.flat()};
	}

	test.each(['DISPLAY', 'WAYLAND_DISPLAY', 'WSL_DISTRO_NAME'])(
		"is the system's with %s",
		async name => {
			expect(await copyIn({[name]: 'x'})).toEqual({route: 'system', native: [text], sent: []});
		},
	);

	test('falls back on xclip', async () => {
		const {PATH, logged} = programs({xclip: '/bin/cat'});
		expect(await copyIn({DISPLAY: 'x', PATH}, {isNativeWorking: false})).toMatchObject({
			route: 'system',
		});
		expect(logged()).toBe(`[-selection][clipboard]${text}`);
	});

	test("is tmux's inside tmux", async () => {
		const {PATH, logged} = programs({tmux: '/bin/cat'});
		expect(await copyIn({TMUX: 'x', PATH})).toEqual({route: 'tmux', native: [], sent: []});
		expect(logged()).toBe(`[load-buffer][-w][-]${text}`);
	});

	test("is the terminal's over SSH, even with a display and a tmux that fails", async () => {
		const {PATH} = programs({tmux: 'exit 1'});
		expect(await copyIn({SSH_TTY: 'x', DISPLAY: 'x', TMUX: 'x', PATH})).toEqual({
			route: 'terminal',
			native: [],
			sent: [`\u001B]52;c;${Buffer.from(text).toString('base64')}\u0007`],
		});
	});

	test('is none on a console, or for more than a terminal takes', async () => {
		const none = {route: 'none', native: [], sent: []};
		expect(await copyIn({TERM: 'linux'})).toEqual(none);
		expect(await copyIn({}, {copied: 'x'.repeat(100_000)})).toEqual(none);
	});
});

describe.skipIf(process.platform === 'win32')('the editor', () => {
	const file = "/a b/$(x)'/BUILD";

	test.each([
		['vim', `[+7][${file}]`],
		['code --wait', `[--wait][--goto][${file}:7]`],
		['hx', `[${file}:7]`],
	])('%s opens at the line, and the path stays text', (editor, words) => {
		const {PATH, logged} = programs({[editor.split(' ')[0]!]: ':'});
		edit(file, 7, {PATH, VISUAL: editor, EDITOR: 'not-this-one'});
		expect(logged()).toBe(words);
	});

	test('says when it is missing or fails', () => {
		const {PATH} = programs({broken: 'exit 3'});
		expect(() => {
			edit(file, 1, {PATH, EDITOR: 'absent 2>&-'});
		}).toThrow('There is no editor');
		expect(() => {
			edit(file, 1, {PATH, EDITOR: 'broken'});
		}).toThrow('ended with status 3');
	});
});
