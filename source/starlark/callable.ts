import {Dict, gapFor, Tuple} from './collections.js';
import {fail, StarlarkError} from './errors.js';
import type {Parameter} from './syntax.js';
import type {Thread} from './thread.js';
import {Gap, Instance, undecidedResult, type Unknown, type Value} from './values.js';

export type Arguments = {
	readonly positional: Value[];
	readonly named: Map<string, Value>;
	/** Set when `**` was applied to something unknown, which may hold any other keyword. */
	unknownNamed?: Unknown;
	/** Why the order of the keywords is not known, if it is not. */
	disorder?: string;
};

export abstract class Callable extends Instance {
	abstract call(thread: Thread, args: Arguments): Value;
}

/** Matches arguments to parameters. The results stand in the order of the parameters. */
export class Signature {
	/** Reads the short form of a built-in's parameters: `a, b?, *rest, c?, **others`. */
	static parse(name: string, text: string): Signature {
		const parameters = text
			.split(', ')
			.filter(Boolean)
			.map(word => {
				const [, star, parameter, mark] = /^(\**)(\w*)(\??)$/.exec(word)!;
				return {star: star as Parameter['star'], name: parameter!, isOptional: mark === '?'};
			});
		return new Signature(name, parameters);
	}

	private readonly slots = new Map<string, number>();
	private readonly required: Array<readonly [string, number]> = [];
	private readonly positionalCount: number;
	private readonly restSlot: number | undefined;
	private readonly othersSlot: number | undefined;

	constructor(
		private readonly name: string,
		parameters: ReadonlyArray<Pick<Parameter, 'star' | 'name'> & {isOptional: boolean}>,
	) {
		const firstStar = parameters.findIndex(({star}) => star !== '');
		this.positionalCount = firstStar === -1 ? parameters.length : firstStar;
		for (const [slot, {star, name, isOptional}] of parameters.filter(p => p.name).entries()) {
			if (star === '*') this.restSlot = slot;
			else if (star === '**') this.othersSlot = slot;
			else this.slots.set(name, slot);
			if (!star && !isOptional) this.required.push([name, slot]);
		}
	}

	bind({positional, named, unknownNamed, disorder}: Arguments): Array<Value | undefined> {
		const gapAt = positional.findIndex(value => value instanceof Gap);
		const count = Math.min(this.positionalCount, gapAt === -1 ? positional.length : gapAt);
		const bound: Array<Value | undefined> = positional.slice(0, count);
		if (this.restSlot !== undefined) bound[this.restSlot] = new Tuple(positional.slice(count));
		else if (positional.length > count && gapAt === -1) {
			fail(
				`${this.name}() accepts no more than ${count} positional arguments but got ${positional.length}`,
			);
		}

		const others = this.bindNamed(bound, named);
		if (this.othersSlot !== undefined) {
			const dict = Dict.of(others);
			dict.disorder = disorder;
			if (unknownNamed) dict.strays.push([gapFor(unknownNamed), unknownNamed]);
			bound[this.othersSlot] = dict;
		} else if (others.some(([, value]) => !(value instanceof Gap))) {
			fail(`${this.name}() got unexpected keyword argument: ${others[0]![0]}`);
		}

		const unknown = unknownNamed ?? (positional[gapAt] as Gap | undefined);
		if (unknown) {
			for (const slot of this.slots.values())
				if (bound[slot] === undefined) bound[slot] = unknown.blank();
		}

		this.checkRequired(bound);
		return bound;
	}

	/** Returns the keywords that match no parameter. */
	private bindNamed(
		bound: Array<Value | undefined>,
		named: Arguments['named'],
	): Array<[string, Value]> {
		const others: Array<[string, Value]> = [];
		for (const pair of named) {
			const [name, value] = pair;
			const slot = this.slots.get(name);
			if (slot === undefined) others.push(pair);
			else if (bound[slot] === undefined) bound[slot] = value instanceof Gap ? value.item() : value;
			else if (!(value instanceof Gap))
				fail(`${this.name}() got multiple values for parameter '${name}'`);
		}

		return others;
	}

	private checkRequired(bound: Array<Value | undefined>): void {
		if (this.required.every(([, slot]) => bound[slot] !== undefined)) return;
		const missing = this.required
			.filter(([, slot]) => bound[slot] === undefined)
			.map(([name]) => name);
		const noun = missing.length === 1 ? 'argument' : 'arguments';
		fail(`${this.name}() missing ${missing.length} required ${noun}: ${missing.join(', ')}`);
	}
}

export type Body = (args: Array<Value | undefined>, thread: Thread) => Value;

export class Builtin extends Callable {
	constructor(
		readonly name: string,
		private readonly signature: Signature,
		private readonly body: Body,
	) {
		super();
	}

	get type(): string {
		return 'builtin_function_or_method';
	}

	call(thread: Thread, args: Arguments): Value {
		try {
			return this.body(this.signature.bind(args), thread);
		} catch (error) {
			if (error instanceof StarlarkError) error.blame(this.name);
			return undecidedResult(error, args.positional);
		}
	}

	override repr(): string {
		return `<built-in function ${this.name}>`;
	}
}

/** Splits a heading such as `sorted(iterable, key?)` into a name and a signature. */
export function parseHeading(heading: string): [name: string, signature: Signature] {
	const [name, parameters] = heading.slice(0, -1).split('(') as [string, string];
	return [name, Signature.parse(name, parameters)];
}

/** Makes functions from a table whose keys are their headings. */
export function builtins(table: Record<string, Body>): Array<[string, Builtin]> {
	return Object.entries(table).map(([heading, body]) => {
		const [name, signature] = parseHeading(heading);
		return [name, new Builtin(name, signature, body)];
	});
}

export type Methods<T> = Record<string, (self: T, args: Array<Value | undefined>) => Value>;

/** The methods of one type, from a table whose keys are their headings. */
export class MethodTable<T> {
	private readonly methods: Map<string, readonly [Signature, Methods<T>[string]]>;

	constructor(table: Methods<T>) {
		this.methods = new Map(
			Object.entries(table).map(([heading, body]) => {
				const [name, signature] = parseHeading(heading);
				return [name, [signature, body]];
			}),
		);
	}

	names(): string[] {
		return [...this.methods.keys()];
	}

	bind(self: T, name: string): Builtin | undefined {
		const method = this.methods.get(name);
		return method && new Builtin(name, method[0], args => method[1](self, args));
	}
}
