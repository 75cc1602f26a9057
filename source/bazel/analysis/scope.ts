/* What `$(...)` can refer to in one attribute of one target. */
import type {NotKnown, PathKind, Refused, Scope} from '../../argv/method.js';
import {Unknown} from '../../starlark/values.js';
import {Label, parseLabel, toLabel} from '../label.js';
import {type File, outputsAt, pathOf, union} from '../outputs.js';
import type {Target} from '../package.js';
import type {Handling} from '../rules/handling.js';
import {itemsIn, possibleItemsIn} from './configured.js';
import {isNotKnown, type Setup} from './setup.js';
import {globalVariable, ruleVariable, toolchainVariable} from './variables.js';

const always = ['srcs', 'deps', 'implementation_deps', 'tools'];
const tools = new Set(['tools', 'tool', 'exec_tools']);

export class TargetScope implements Scope {
	readonly label: string;
	readonly version: number;

	/** @param branch Set for a `select()` branch that other flags would turn on, along with other data and defines. */
	constructor(
		private readonly target: Target,
		private readonly handling: Handling,
		private readonly setup: Setup,
		private readonly branch?: string,
	) {
		this.label = target.label;
		this.version = setup.workspace.version.number;
	}

	variable(name: string): string | NotKnown | Refused | undefined {
		const {target, handling, setup, branch} = this;
		const isToolchainFirst =
			handling.expansion === 'cc' && target.rule.traits.toolchainVariables?.test(name);
		return (
			ruleVariable(name, handling.variables, target, setup) ??
			(isToolchainFirst ? undefined : setup.define(name)) ??
			globalVariable(name, setup) ??
			toolchainVariable(name, target, setup) ??
			setup.gap ??
			(branch === undefined
				? undefined
				: {unknown: `$(${name}) may be defined by the flags that turn on ${branch}: pass them`})
		);
	}

	locate(kind: PathKind, text: string): ReturnType<Scope['locate']> {
		const label = parseLabel(text, this.target.package);
		if (!(label instanceof Label)) return label;
		const files = this.filesOf(label);
		if (!files) return {undeclared: label.text};
		if (isNotKnown(files)) return files;
		const paths = files.map(file =>
			pathOf(file, kind === 'location' ? (this.handling.location ?? 'execpath') : kind),
		);
		return paths.find(path => isNotKnown(path)) ?? {label: label.text, paths: paths as string[]};
	}

	/** Gives nothing for a label that the target does not declare. */
	private filesOf(label: Label): readonly File[] | NotKnown | undefined {
		const {target, setup} = this;
		const {declared, isPlain, unknown} = target.rule.traits;
		const isLocal =
			label.repository === target.package.repository && label.path === target.package.path;
		if (isLocal && target.package.outputs.get(label.name) === target)
			return [{label, madeIn: setup}];
		const groups: Array<readonly File[] | NotKnown> = [];
		let doubt: string | undefined;
		for (const name of [...always, ...(this.handling.labelsFrom ?? [])]) {
			if (isPlain && declared && declared.get(name)?.kind !== 'label_list') continue;
			const items =
				this.branch === undefined ? itemsIn(target, name, setup) : possibleItemsIn(target, name);
			if (items.some(item => toLabel(item, target.package)?.equals(label)))
				groups.push(this.filesIn(name, label));
			else doubt ??= items.find(item => item instanceof Unknown)?.reason;
		}

		if (groups.length > 0) return union(groups);
		doubt ??= isPlain
			? undefined
			: (unknown ?? `${target.rule.name} may add it: run argscope verify`);
		return doubt === undefined
			? undefined
			: {unknown: `${label.text} may not be a prerequisite: ${doubt}`};
	}

	private filesIn(attribute: string, label: Label): readonly File[] | NotKnown {
		const {target, handling, setup} = this;
		const {declared} = target.rule.traits;
		const isShifted = declared ? declared.get(attribute)?.isTransitioned : tools.has(attribute);
		const theirs = isShifted
			? setup.forTools(handling.variables === 'genrule' && attribute === 'tools')
			: setup;
		const {files, executable} = outputsAt(label, target.package, theirs);
		if (!executable || attribute === 'srcs') return files;
		if (handling.expansion === 'bazel' || always.includes(attribute) || this.version >= 900)
			return [executable];
		if (!isNotKnown(files) && files.length === 1) return files;
		return {
			unknown: `whether ${label.text} gives its executable or all its files depends on the release: run argscope verify`,
		};
	}
}
