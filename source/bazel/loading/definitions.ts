/* What a `.bzl` file uses to define things. Only rules, macros and their attributes matter here. */
import {type Arguments, type Body, builtins, Callable} from '../../starlark/callable.js';
import {Dict, Tuple} from '../../starlark/collections.js';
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

const analysisGlobals = `
	android_common apple_common cc_common config_common coverage_common java_common platform_common proto
	proto_common proto_common_do_not_use py_internal testing java_proto_common cc_proto_aspect Actions
	PackageSpecificationInfo ProguardSpecProvider`.split(/\s+/);

/** Bazel's own providers come and go with each release. */
const isProviderName = (name: string): boolean => /^[A-Z]\w*[a-z]Info$/.test(name);

export function analysisGlobal(name: string): Unknown | undefined {
	if (!analysisGlobals.includes(name) && !isProviderName(name)) return undefined;
	return new Unknown(`only Bazel itself knows ${name}: run argscope verify`, name);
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
			'struct(**kwargs)': ([fields]) => Struct.fromDict(fields as Dict),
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
