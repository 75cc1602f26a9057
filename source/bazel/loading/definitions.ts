/* What a `.bzl` file uses to define things. Only rules, macros and their attributes matter here. */
import {
	type Arguments,
	type Body,
	Builtin,
	builtins,
	Callable,
	Signature,
} from '../../starlark/callable.js';
import {Dict, Tuple} from '../../starlark/collections.js';
import {json} from '../../starlark/json.js';
import type {Source} from '../../starlark/source.js';
import {Struct} from '../../starlark/struct.js';
import type {Thread} from '../../starlark/thread.js';
import {isNone, Unknown, type Value} from '../../starlark/values.js';
import type {Place} from '../label.js';
import {attributeModule} from './attributes.js';
import {configModule, defineRule, defineTransition} from './define-rule.js';
import {defineMacro} from './macro.js';
import {giveAway, optionsIn} from './options.js';

/** Something that only Bazel's later phases use. */
class Opaque extends Callable {
	constructor(readonly type: string) {
		super();
	}

	call(): Value {
		return new Unknown(`only Bazel runs a ${this.type}`, this.type);
	}
}

class Provider extends Callable {
	constructor(private readonly initializer?: Value) {
		super();
	}

	get type(): string {
		return 'Provider';
	}

	call(thread: Thread, args: Arguments): Value {
		if (this.initializer === undefined) return new Struct(args.named, args.unknownNamed);
		const fields = thread.call(this.initializer, args);
		return fields instanceof Dict ? Struct.fromDict(fields) : fields;
	}
}

const opaqueKinds =
	'aspect exec_group configuration_field repository_rule module_extension tag_class subrule analysis_test_transition exec_transition materializer_rule';

/** Bazel's own providers and modules come and go with each release, so they are known by the form of their names. */
const analysisNames =
	/^(?:[A-Z]\w*[a-z](?:Info|Provider)|[a-z_]+_common(?:_do_not_use)?|proto|py_internal|testing|cc_proto_aspect|Actions)$/;

export function analysisGlobal(name: string): Unknown | undefined {
	return analysisNames.test(name)
		? new Unknown(`only Bazel itself knows ${name}: run argscope verify`, name)
		: undefined;
}

/** Before Bazel 8 a struct has `to_json`. */
class LegacyStruct extends Struct {
	override field(name: string): Value | undefined {
		if (name !== 'to_json' || this.fields.has(name)) return super.field(name);
		const args = {positional: [this], named: new Map<string, Value>()};
		return new Builtin(name, Signature.parse(name, ''), (_, thread) =>
			thread.call(json.field('encode')!, args),
		);
	}
}

export function definitions(
	version: number,
	placeOf: (source: Source) => Place | undefined,
): Array<[string, Value]> {
	const here = (thread: Thread): Place | undefined => placeOf(thread.frames.at(-1)!.source);
	const opaque = opaqueKinds.split(' ').map((kind): [string, Body] => [
		`${kind}(*args, **kwargs)`,
		(args, thread) => {
			giveAway(thread, args);
			return new Opaque(kind);
		},
	]);
	return [
		['attr', attributeModule(here)],
		['config', configModule],
		...builtins({
			...Object.fromEntries(opaque),
			'struct(**kwargs)': ([fields]) =>
				(version < 800 ? LegacyStruct : Struct).fromDict(fields as Dict),
			'visibility(value)': () => null,
			'provider(doc?, *, fields?, init?)'(parameters) {
				const initializer = parameters[2];
				return isNone(initializer)
					? new Provider()
					: new Tuple([new Provider(initializer), new Provider()]);
			},
			'transition(**kwargs)': ([options], thread) =>
				defineTransition(optionsIn(options), here(thread)),
			'rule(implementation?, test?, attrs?, **kwargs)'(
				[implementation, test, attrs, options],
				thread,
			) {
				giveAway(thread, [implementation]);
				const option = optionsIn(options);
				return defineRule(name => ({test, attrs})[name] ?? option(name));
			},
		}),
		...(version < 800
			? []
			: builtins({
					'macro(implementation, **kwargs)': ([implementation, options]) =>
						defineMacro(implementation!, optionsIn(options)),
				})),
	];
}
