/* Which branch of a `select()` Bazel takes. */
import {equals, orUnknown, type Str, type Unknown, type Value} from '../../starlark/values.js';
import {sketchOf} from '../../starlark/format.js';
import {Label} from '../label.js';
import {defaultCondition, type Selector} from '../loading/select.js';
import type {Target} from '../package.js';
import {judge, type Verdict} from './conditions.js';
import {labelIn} from './find.js';
import {isNotKnown, type Setup} from './setup.js';

export type Option = {readonly condition: string; readonly value: Value};

export type Decision = {
	readonly options: readonly Option[];
	/** Those that Bazel may take, the likeliest first. There is one if that is settled, and none after an error. */
	readonly candidates: readonly Option[];
	readonly unknown?: string;
	readonly error?: string;
};

type Judged = Option & Verdict;

export function decide(
	selector: Selector,
	attribute: string,
	target: Target,
	setup: Setup,
): Decision {
	const options = selector.branches.map(([key, value]): Judged => {
		const label = labelIn(key, target);
		const isDefault =
			label instanceof Label && label.path === 'conditions' && label.name === 'default';
		const condition = isDefault ? defaultCondition : spell(key);
		return {condition, value, ...judge(label, target.package, setup)};
	});
	const fallback = options.filter(({condition}) => condition === defaultCondition);
	const others = options.filter(option => !fallback.includes(option));
	const met = others.filter(({isMet}) => isMet === true);
	const best = met.filter(option => !met.some(other => refines(other, option)));
	const open = others.filter(({isMet}) => isNotKnown(isMet));
	const candidates = [...(met.length > 0 ? best : fallback), ...open];
	const [first] = candidates;
	if (!first) return {options, candidates, error: noMatch(selector, attribute, target)};
	const isUnanimous = candidates.every(
		({value}) => orUnknown(() => equals(value, first.value)) === true,
	);
	const doubt = open[0]?.isMet;
	if (isNotKnown(doubt)) {
		const isSettled = isUnanimous && candidates.length > open.length;
		return isSettled
			? {options, candidates: [first]}
			: {
					options,
					candidates,
					unknown: `select() on ${open[0]!.condition} is undecided: ${doubt.unknown}`,
				};
	}

	if (candidates.length === 1 || (isUnanimous && setup.workspace.version.number >= 500))
		return {options, candidates: [first]};
	const error = `Illegal ambiguous match on configurable attribute "${attribute}" in ${target.label}: ${best.map(({condition}) => condition).join(', ')}`;
	return {options, candidates: [], error};
}

function spell(key: Value): string {
	return key instanceof Label ? key.text : sketchOf(key as Str | Unknown).value;
}

function refines(one: Verdict, other: Verdict): boolean {
	return (
		other.terms.every(term => one.terms.includes(term)) &&
		one.terms.some(term => !other.terms.includes(term))
	);
}

function noMatch(
	{noMatchError}: Selector,
	attribute: string,
	{label, package: {repository}}: Target,
): string {
	const isOld = repository.workspace.version.number < 500;
	const subject = isOld
		? `Configurable attribute "${attribute}"`
		: `configurable attribute "${attribute}" in ${label}`;
	const hint = isOld ? ' (would a default condition help?).' : '. Would a default condition help?';
	return `${subject} doesn't match this configuration${noMatchError ? `: ${noMatchError}` : hint}`;
}
