import {Dict, maybe, Sequence} from './collections.js';
import {Str, Unknown, type Value} from './values.js';

/** The value that is `first` or `second`, as `cause` decides. It keeps what they have in common. */
export function either(cause: Unknown, first: Value, second: Value): Value {
	if (isSame(first, second)) return first;
	if (first instanceof Sequence && second instanceof Sequence && first.type === second.type) {
		return first.like(eitherItems(cause, first.items, second.items));
	}

	if (first instanceof Dict && second instanceof Dict) return eitherDict(cause, first, second);
	const sketch = [first, second]
		.map(value => (value instanceof Unknown ? value.sketch : value))
		.find(value => value !== undefined && value !== null);
	return new Unknown(cause.reason, cause.written, sketch);
}

function isSame(first: Value | undefined, second: Value | undefined): boolean {
	return (
		first === second || (first instanceof Str && second instanceof Str && first.equals(second))
	);
}

function eitherItems(cause: Unknown, first: Value[], second: Value[]): Value[] {
	const shortest = Math.min(first.length, second.length);
	let head = 0;
	while (head < shortest && isSame(first[head], second[head])) head++;
	let tail = 0;
	while (head + tail < shortest && isSame(first.at(-tail - 1), second.at(-tail - 1))) tail++;
	const middles = [first, second].flatMap(items => items.slice(head, items.length - tail));
	return [
		...first.slice(0, head),
		...middles.map(item => maybe(item, cause.reason)),
		...first.slice(first.length - tail),
	];
}

function eitherDict(cause: Unknown, first: Dict, second: Dict): Dict {
	const result = new Dict();
	for (const [hash, [key, value]] of [...first.pairs, ...second.pairs]) {
		const [inFirst, inSecond] = [first.pairs.get(hash), second.pairs.get(hash)];
		const merged =
			inFirst && inSecond ? either(cause, inFirst[1], inSecond[1]) : maybe(value, cause.reason);
		result.pairs.set(hash, [key, merged]);
	}

	result.strays = [...new Set([...first.strays, ...second.strays])];
	return result;
}
