import {walk} from './collections.js';
import type {Span} from './source.js';
import {Str, type Value} from './values.js';

/** Every string literal that went into these values, in order. */
export function literalsIn(values: Iterable<Value>): Span[] {
	const literals: Span[] = [];
	walk(values, value => {
		if (value instanceof Str && value.literal) literals.push(value.literal);
		return true;
	});
	return literals;
}

/** The literal that gave the byte at `offset`, as nearly as that is known. */
export function literalAt(text: Str, offset: number): Span | undefined {
	let piece = text;
	let rest = offset;
	while (piece.parts && lengthOf(piece.parts) === piece.value.length && rest < piece.value.length) {
		for (piece of piece.parts) {
			if (rest < piece.value.length) break;
			rest -= piece.value.length;
		}
	}

	return piece.literal ?? literalsIn([piece])[0] ?? literalsIn([text])[0];
}

function lengthOf(parts: readonly Str[]): number {
	return parts.reduce((length, part) => length + part.value.length, 0);
}
