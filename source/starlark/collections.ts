import {currentDoubt, now} from './doubt.js';
import {fail} from './errors.js';
import {spend, spendOnBytes, spendOnItems} from './limits.js';
import {
	equals,
	Gap,
	hashAll,
	type HashKey,
	hashOf,
	Instance,
	known,
	orUnknown,
	repr,
	Str,
	typeOf,
	Unknown,
	type Value,
} from './values.js';

export abstract class Collection extends Instance {
	isFrozen = false;
	/** How many loops are running over it. */
	iterators = 0;
	private readonly born = now();
	private isPrinting = false;

	/** What a loop visits. A gap among them stands for any number of items. */
	abstract elements(): readonly Value[];

	size(): number {
		return knownItems(this).length;
	}

	/** Call before a change. If the change may not happen in Bazel, this gives the reason. */
	beforeChange(): string | undefined {
		if (this.isFrozen) fail(`trying to mutate a frozen ${this.type} value`);
		if (this.iterators > 0) {
			fail(`${this.type} value is temporarily immutable due to active for-loop iteration`);
		}

		const doubt = currentDoubt();
		return doubt && this.born < doubt.since ? doubt.reason : undefined;
	}

	/** Gives up what is known of the contents, after a change that cannot be followed. */
	blur?(cause: Unknown): void;

	override truth(): boolean | Unknown {
		const elements = this.elements();
		return elements.some(item => !(item instanceof Gap)) || ((elements[0] as Gap) ?? false);
	}

	override hash(): HashKey {
		return fail(`unhashable type: '${this.type}'`);
	}

	override contents(): Iterable<Value> {
		return this.elements();
	}

	protected print(open: string, items: () => string[], close: string): string {
		if (this.isPrinting) return `${open}...${close}`;
		this.isPrinting = true;
		try {
			const texts = items();
			spendOnBytes(texts.reduce((length, text) => length + text.length + 2, 0));
			return open + texts.join(', ') + close;
		} finally {
			this.isPrinting = false;
		}
	}
}

export abstract class Sequence extends Collection {
	constructor(public items: Value[]) {
		super();
		spendOnItems(items.length);
	}

	elements(): readonly Value[] {
		return this.items;
	}

	/** A sequence of the same type with other items. */
	abstract like(items: Value[]): Sequence;

	override equals(other: Value): boolean {
		if (!(other instanceof Sequence) || other.type !== this.type) return false;
		return (
			this.size() === other.size() &&
			this.items.every((item, index) => equals(item, other.items[index]!))
		);
	}

	protected reprs(): string[] {
		return this.items.map(item => repr(item));
	}
}

export class List extends Sequence {
	get type(): string {
		return 'list';
	}

	like(items: Value[]): List {
		return new List(items);
	}

	extend(items: readonly Value[]): void {
		const doubt = this.beforeChange();
		const count = items.length;
		spend(count);
		for (let index = 0; index < count; index++) {
			this.items.push(doubt ? maybe(items[index]!, doubt) : items[index]!);
		}

		if (this.items.length % 1024 < count) spendOnItems(this.items.length);
	}

	override blur(cause: Unknown): void {
		this.items = [...this.items.map(item => maybe(item, cause.reason)), gapFor(cause)];
	}

	override repr(): string {
		return this.print('[', () => this.reprs(), ']');
	}
}

export class Tuple extends Sequence {
	get type(): string {
		return 'tuple';
	}

	like(items: Value[]): Tuple {
		return new Tuple(items);
	}

	override hash(): string {
		return hashAll('tuple', this.items);
	}

	override repr(): string {
		return this.print('(', () => this.reprs(), this.items.length === 1 ? ',)' : ')');
	}
}

export class Range extends Collection {
	constructor(
		readonly start: number,
		readonly stop: number,
		readonly step: number,
	) {
		super();
	}

	get type(): string {
		return 'range';
	}

	at(index: number): number {
		return this.start + index * this.step;
	}

	elements(): number[] {
		spendOnItems(this.size());
		return Array.from({length: this.size()}, (_, index) => this.at(index));
	}

	override size(): number {
		return Math.max(0, Math.ceil((this.stop - this.start) / this.step));
	}

	override truth(): boolean {
		return this.size() > 0;
	}

	override hash(): string {
		const size = this.size();
		return hashAll('range', [size, size > 0 && this.start, size > 1 && this.step]);
	}

	override equals(other: Value): boolean {
		return other instanceof Range && other.hash() === this.hash();
	}

	override contents(): Value[] {
		return [];
	}

	override repr(): string {
		return `range(${this.start}, ${this.stop}${this.step === 1 ? '' : `, ${this.step}`})`;
	}
}

type Pair = readonly [key: Value, value: Value];

/** What a dict and a set have in common: ordered keys, some of which may be unknown. */
export abstract class Table extends Collection {
	readonly pairs = new Map<HashKey, Pair>();
	/** Pairs whose key is not known. While there are any, a failed look-up proves nothing. */
	strays: Array<readonly [key: Unknown, value: Value]> = [];

	/** The value for a key: a gap if the key may be absent, and nothing if it is. */
	lookUp(key: Value): Value | undefined {
		const pair = this.pairs.get(hashOf(key));
		if (pair) return pair[1];
		return this.strays[0] && gapFor(this.strays[0][0]);
	}

	set(key: Value, value: Value): void {
		const doubt = this.beforeChange();
		const hash = key instanceof Str ? key.value : orUnknown(() => hashOf(key));
		spend(2);
		if (hash instanceof Unknown) {
			this.#setUnknown(key instanceof Unknown ? key : hash, value);
			return;
		}

		const old = this.pairs.get(hash);
		const added = doubt ? maybe(value, doubt) : value;
		const keepsOld = old && added instanceof Gap && !(old[1] instanceof Gap);
		this.pairs.set(hash, [old?.[0] ?? key, keepsOld ? overwritten(old[1], added) : added]);
		if (this.pairs.size % 1024 === 0) spendOnItems(this.pairs.size);
	}

	delete(key: Value): void {
		const doubt = this.beforeChange();
		const hash = hashOf(key);
		const pair = this.pairs.get(hash);
		if (pair && doubt) this.pairs.set(hash, [pair[0], maybe(pair[1], doubt)]);
		else this.pairs.delete(hash);
	}

	/** Sets each pair of `other`, with what is unknown about it. */
	merge(other: Table): this {
		for (const [key, value] of [...other.strays, ...other.pairs.values()]) this.set(key, value);
		return this;
	}

	/** One item for each pair, or a gap where the pair may be absent. */
	view(item: (key: Value, value: Value) => Value): Value[] {
		spendOnItems(this.pairs.size + this.strays.length);
		const items: Value[] = [];
		for (const [key, value] of this.pairs.values()) {
			const isSure = !(value instanceof Gap);
			items.push(isSure ? item(key, value) : maybe(item(key, value.item()), value.reason));
		}

		for (const [key, value] of this.strays) items.push(maybe(item(key, value), key.reason));
		return items;
	}

	elements(): Value[] {
		return this.view(key => key);
	}

	override blur(cause: Unknown): void {
		for (const [hash, [key, value]] of this.pairs) {
			this.pairs.set(hash, [key, maybe(value, cause.reason)]);
		}

		this.strays.push([cause, cause.blank()]);
	}

	override equals(other: Value): boolean {
		if (!(other instanceof Table) || other.type !== this.type) return false;
		if (this.size() !== other.size()) return false;
		return [...this.pairs].every(([hash, [, value]]) => {
			const pair = other.pairs.get(hash);
			return pair !== undefined && equals(value, pair[1]);
		});
	}

	override contents(): Iterable<Value> {
		return [...this.pairs.values(), ...this.strays].flat();
	}

	/** An unknown key may be any of the known ones, so their values may have been replaced. */
	#setUnknown(key: Unknown, value: Value): void {
		spendOnItems(this.pairs.size);
		for (const [hash, [name, old]] of this.pairs) {
			if (old !== value && !(old instanceof Unknown)) {
				this.pairs.set(hash, [name, new Unknown(key.reason, key.written, old)]);
			}
		}

		this.strays.push([key, value]);
	}
}

function overwritten(old: Value, added: Gap): Value {
	return added.sketch === old ? old : new Unknown(added.reason, added.written, old);
}

export class Dict extends Table {
	static of(pairs: Iterable<readonly [string, Value]>): Dict {
		const dict = new Dict();
		for (const [name, value] of pairs) dict.pairs.set(name, [new Str(name), value]);
		spendOnItems(dict.pairs.size);
		return dict;
	}

	get type(): string {
		return 'dict';
	}

	override repr(): string {
		this.size();
		const pairs = [...this.pairs.values()];
		return this.print('{', () => pairs.map(([key, value]) => `${repr(key)}: ${repr(value)}`), '}');
	}
}

export class SetValue extends Table {
	static of(items: Iterable<Value>): SetValue {
		const set = new SetValue();
		for (const item of items) set.set(item, true);
		return set;
	}

	get type(): string {
		return 'set';
	}

	override repr(): string {
		const items = knownItems(this);
		return items.length > 0 ? this.print('set([', () => items.map(x => repr(x)), '])') : 'set()';
	}
}

export function gapFor(unknown: Unknown): Gap {
	return new Gap(unknown.reason, unknown.written);
}

/** Marks an item as one that may not be there. */
export function maybe(item: Value, reason: string): Gap {
	if (item instanceof Gap) return item;
	if (item instanceof Unknown) return new Gap(item.reason, item.written, item.sketch);
	return new Gap(reason, '...', item);
}

/** The items of anything that a loop can visit, with gaps for what is not known. */
export function itemsOf(value: Value | undefined): readonly Value[] {
	if (value instanceof Collection) return value.elements();
	if (!(value instanceof Unknown)) fail(`type '${typeOf(value ?? null)}' is not iterable`);
	const sketched = value.sketch instanceof Collection ? value.sketch.elements() : [];
	return sketched.length > 0 ? sketched.map(item => maybe(item, value.reason)) : [gapFor(value)];
}

/** As `itemsOf`, for work that needs to know how many items there are. */
export function knownItems(value: Value | undefined): readonly Value[] {
	const items = itemsOf(value);
	spend(items.length / 16);
	for (const item of items) if (item instanceof Gap) known(item);
	return items;
}

export function listOfStrings(values: readonly string[]): List {
	return new List(values.map(value => new Str(value)));
}

/** Calls `visit` once for each instance within `roots`, and looks inside those it returns true for. */
export function walk(
	roots: Iterable<Value | undefined>,
	visit: (value: Instance) => boolean,
): void {
	const seen = new Set<Instance>();
	const pending = [...roots].reverse();
	while (pending.length > 0) {
		const value = pending.pop();
		if (!(value instanceof Instance) || seen.has(value)) continue;
		seen.add(value);
		if (visit(value)) for (const inner of [...value.contents()].reverse()) pending.push(inner);
	}
}

export function freeze(roots: Iterable<Value | undefined>): void {
	walk(roots, value => {
		if (!(value instanceof Collection)) return !(value instanceof Str);
		if (value.isFrozen) return false;
		value.isFrozen = true;
		return true;
	});
}
