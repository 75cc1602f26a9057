import {render} from 'ink';
import type {Painter} from '../../view/paint.js';
import type {Typing} from '../input.js';
import type {Store} from '../model/store.js';
import type {Terminal} from '../system/terminal.js';
import {App} from './app.js';

export function draw(store: Store, paint: Painter, typing: Typing, terminal: Terminal): void {
	render(<App store={store} paint={paint} />, {
		stdin: typing as unknown as NodeJS.ReadStream,
		stdout: terminal as unknown as NodeJS.WriteStream,
		// Despite its name, this only makes Ink write each frame whole, and at once.
		debug: true,
		patchConsole: false,
		exitOnCtrlC: false,
	});
}
