/*
The screen is ours, not Ink's. Left to itself, Ink draws nothing when `CI` is set and wipes the
scrollback after a resize. So it hands over whole frames, and the rows that changed are put in place.
*/
import {EventEmitter} from 'node:events';
import type {ReadStream, WriteStream} from 'node:tty';

export type Size = {readonly columns: number; readonly rows: number};

const csi = '\u001B[';

/** The alternate screen, bracketed paste, no cursor and no wrapping. */
const takeOver = `${csi}?1049h${csi}?2004h${csi}?25l${csi}?7l`;
const giveBack = `${csi}?7h${csi}?25h${csi}?2004l${csi}?1049l`;

/** Stands in for the stream that Ink writes to. */
export class Terminal extends EventEmitter {
	#isOurs = false;
	#frame: string[] = [];

	constructor(
		private readonly input: ReadStream,
		private readonly output: WriteStream,
	) {
		super();
	}

	get size(): Size {
		return {columns: this.output.columns || 80, rows: this.output.rows || 24};
	}

	get columns(): number {
		return this.size.columns;
	}

	enter(): void {
		this.#isOurs = true;
		this.input.setRawMode(true);
		this.output.write(takeOver);
		this.repaint();
	}

	leave(): void {
		if (!this.#isOurs) return;
		this.#isOurs = false;
		this.output.write(giveBack);
		this.input.setRawMode(false);
	}

	/** Gives the terminal to another program for as long as `work` runs. */
	lend<T>(work: () => T): T {
		this.leave();
		try {
			return work();
		} finally {
			this.enter();
		}
	}

	repaint(): void {
		this.#draw(this.#frame, []);
	}

	write(frame: string): void {
		const previous = this.#frame;
		this.#frame = frame.split('\n');
		this.#draw(this.#frame, previous);
	}

	#draw(frame: readonly string[], previous: readonly string[]): void {
		if (!this.#isOurs) return;
		let changes = '';
		for (let row = 0; row < this.size.rows; row++) {
			const text = frame[row] ?? '';
			if (text !== previous[row]) changes += `${csi}${row + 1}H${csi}2K${text}`;
		}

		// A terminal that knows synchronized output shows the frame all at once.
		if (changes) this.output.write(`${csi}?2026h${changes}${csi}?2026l`);
	}
}
