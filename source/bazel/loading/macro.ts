/* Symbolic macros. */
import {type Arguments, Callable} from '../../starlark/callable.js';
import {Dict, freeze} from '../../starlark/collections.js';
import {currentDoubt, withDoubt} from '../../starlark/doubt.js';
import {fail} from '../../starlark/errors.js';
import {StarlarkFunction} from '../../starlark/function.js';
import type {Thread} from '../../starlark/thread.js';
import {Unknown, type Value} from '../../starlark/values.js';
import type {Place} from '../label.js';
import {type Attribute, Rule} from '../rules/rule.js';
import {attributesIn, withLabels} from './attributes.js';
import type {Options} from './options.js';
import {builderOf} from './package-builder.js';
import {Select, snapshot} from './select.js';

/** The attributes of Bazel's own that `select()` cannot choose, and those that hold labels. */
const fixed = new Set(
	'name visibility tags testonly size timeout flaky local deprecation compatible_with restricted_to exec_compatible_with toolchains out outs'.split(
		' ',
	),
);
const labelLists = new Set(['srcs', 'hdrs', 'deps', 'data', 'tools']);

class Macro extends Callable {
	constructor(
		private readonly implementation: Value,
		readonly declared: ReadonlyMap<string, Attribute>,
		/** Set if it inherits attributes: those of them that are known. */
		private readonly inherited: ReadonlyMap<string, Attribute> | undefined,
		private readonly isFinalizer: boolean,
	) {
		super();
	}

	get type(): string {
		return 'macro';
	}

	call(thread: Thread, args: Arguments): Value {
		if (args.positional.length > 0) fail('unexpected positional arguments');
		const builder = builderOf(thread, 'a symbolic macro');
		const named = this.keywordsFor(args, builder.built);
		const doubt = currentDoubt()?.reason;
		const run = (): void => {
			const result = withDoubt(doubt, () => thread.call(this.implementation, {...args, named}));
			if (result !== null && !(result instanceof Unknown))
				fail('a symbolic macro must return None');
		};

		if (this.isFinalizer) builder.defer(thread, run);
		else run();
		return null;
	}

	private keywordsFor({named, unknownNamed}: Arguments, place: Place): Map<string, Value> {
		const {declared, inherited, implementation} = this;
		const keywords = new Map<string, Value>([
			['visibility', new Unknown('argscope does not follow visibility', 'visibility')],
		]);
		const set = (key: string, value: Value): void => {
			const attribute = declared.get(key) ?? inherited?.get(key);
			const converted = withLabels(
				snapshot(value),
				attribute?.kind ?? (labelLists.has(key) ? 'label_list' : ''),
				place,
			);
			keywords.set(
				key,
				(attribute?.isConfigurable ?? !fixed.has(key)) ? Select.around(converted) : converted,
			);
		};

		for (const [key, {initial = null}] of declared)
			set(key, key.startsWith('_') ? initial : (unknownNamed ?? initial));
		for (const [key, value] of named) {
			if (!declared.has(key) && !inherited && key !== 'name' && key !== 'visibility') {
				fail(`no such attribute '${key}' in this macro`);
			}

			if (value !== null) set(key, value);
		}

		if (inherited && implementation instanceof StarlarkFunction) {
			const parameters = implementation.definition.parameters
				.filter(({star}) => !star)
				.map(({name}) => name);
			for (const key of [...parameters, ...inherited.keys()]) {
				if (!keywords.has(key) && !key.startsWith('_')) keywords.set(key, unknownNamed ?? null);
			}
		}

		freeze(keywords.values());
		return keywords;
	}
}

export function defineMacro(implementation: Value, option: Options): Value {
	const attrs = option('attrs');
	const {declared, unknown} = attributesIn(attrs);
	if (unknown) return unknown.blank();
	const parent = option('inherit_attrs');
	const inherited = parent === undefined ? undefined : new Map(attributesOfParent(parent));
	// An attribute that is set to None in `attrs` is not inherited.
	if (attrs instanceof Dict) for (const key of attrs.pairs.keys()) inherited?.delete(String(key));
	return new Macro(implementation, declared, inherited, option('finalizer') === true);
}

function attributesOfParent(parent: Value): ReadonlyMap<string, Attribute> | undefined {
	if (parent instanceof Macro) return parent.declared;
	return parent instanceof Rule ? parent.traits.declared : undefined;
}
