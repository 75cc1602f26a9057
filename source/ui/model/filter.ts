import fuzzysort from 'fuzzysort';
import type {Row} from './catalog.js';

export type Query = {readonly text: string; readonly isNarrowed: boolean};

const rowsPerStep = 50;

/** Matches are kept by grade, which spares a sort. The fuzzy ones come after the three exact kinds. */
const fuzzyGrades = 8;
const noMatch = 3 + fuzzyGrades;

/** Rules out most rows far more quickly than scoring them does. */
function hasInOrder(text: string, word: string): boolean {
	let at = 0;
	for (const character of word) {
		at = text.indexOf(character, at) + 1;
		if (at === 0) return false;
	}

	return true;
}

function gradeOf({name, text}: Row, word: string): number {
	if (name.endsWith(word)) return 0;
	if (name.includes(word)) return 1;
	if (text.includes(word)) return 2;
	const score = hasInOrder(name, word) ? fuzzysort.single(word, name)?.score : 0;
	return noMatch - Math.ceil((score ?? 0) * fuzzyGrades);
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
	#byGrade: Row[][] = [];
	#seen = 0;

	/** `rows` may have grown since the last call. Returns whether `matches` is up to date. */
	advance(rows: readonly Row[], query: Query, deadline: number): boolean {
		const words = query.text.toLowerCase().split(/\s+/).filter(Boolean);
		if (words.length === 0 && !query.isNarrowed) {
			this.matches = rows;
			return true;
		}

		if (rows !== this.#rows || query !== this.#query) {
			[this.#rows, this.#query, this.#seen] = [rows, query, 0];
			this.#byGrade = Array.from({length: noMatch}, () => []);
		}

		do {
			for (const row of rows.slice(this.#seen, this.#seen + rowsPerStep)) {
				const isWanted = !query.isNarrowed || hasFindings(row) || row.isChanged;
				if (isWanted)
					this.#byGrade[Math.max(0, ...words.map(word => gradeOf(row, word)))]?.push(row);
				this.#seen++;
			}
		} while (this.#seen < rows.length && performance.now() < deadline);

		if (this.#seen < rows.length) return false;
		// eslint-disable-next-line unicorn/prefer-spread -- `flat` is many times slower.
		this.matches = ([] as Row[]).concat(...this.#byGrade);
		return true;
	}
}
