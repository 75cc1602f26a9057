import fuzzysort from 'fuzzysort';
import {fromBytes} from '../../starlark/bytes.js';
import type {Row} from './catalog.js';

export type Query = {readonly text: string; readonly isNarrowed: boolean};

const rowsPerStep = 200;

/** A piece of the label ranks first, then a piece of an entry, then a fuzzy match of the label. Zero is no match. */
function rankOf(row: Row, word: string): number {
	const label = fromBytes(row.label).toLowerCase();
	if (label.endsWith(word)) return 4;
	if (label.includes(word)) return 3;
	if (row.text.includes(word)) return 2;
	return fuzzysort.single(word, label)?.score ?? 0;
}

export function hasFindings(row: Row): boolean {
	return row.mark === 'error' || row.mark === 'warning';
}

/** The rows that match a query, best first. It works a step at a time, so that typing never waits for it. */
export class Filter {
	/** The last whole answer. */
	matches: readonly Row[] = [];
	#rows: readonly Row[] = [];
	#query: Query | undefined;
	#ranked: Array<{row: Row; rank: number}> = [];
	#seen = 0;

	/** `rows` may have grown since the last call. Returns whether `matches` is up to date. */
	advance(rows: readonly Row[], query: Query, deadline: number): boolean {
		const words = query.text.toLowerCase().split(/\s+/).filter(Boolean);
		if (words.length === 0 && !query.isNarrowed) {
			this.matches = rows;
			return true;
		}

		if (rows !== this.#rows || query !== this.#query) {
			[this.#rows, this.#query, this.#ranked, this.#seen] = [rows, query, [], 0];
		}

		do {
			for (const row of rows.slice(this.#seen, this.#seen + rowsPerStep)) {
				const isWanted = !query.isNarrowed || hasFindings(row) || row.isChanged;
				const rank = isWanted ? Math.min(...words.map(word => rankOf(row, word)), 5) : 0;
				if (rank > 0) this.#ranked.push({row, rank});
				this.#seen++;
			}
		} while (this.#seen < rows.length && performance.now() < deadline);

		if (this.#seen < rows.length) return false;
		this.matches = this.#ranked.sort((a, b) => b.rank - a.rank).map(({row}) => row);
		return true;
	}
}
