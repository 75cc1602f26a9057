/* The strings of an attribute, in every branch, before any of them is traced. */
import type {Fault} from '../../argv/trace.js';
import {Dict, itemsOf, maybe, Sequence} from '../../starlark/collections.js';
import {concatenate, sketchOf, type Text, toText} from '../../starlark/format.js';
import {orUnknown, repr, Str, typeOf, Unknown, type Value} from '../../starlark/values.js';
import {Depset} from '../loading/depset.js';
import {defaultCondition, Select, Selector} from '../loading/select.js';
import {attributeOf, type Target} from '../package.js';
import type {Branch} from '../report.js';
import {decide} from './choose.js';
import type {Setup} from './setup.js';
import type {Treatment} from './treatment.js';

export type Written = {readonly text: Text; readonly key?: string; readonly branch?: Branch};

export type Strings = {
	readonly written: Written[];
	readonly branches: Branch[];
	readonly unknown: string[];
	fault?: Fault;
};

type Piece = {readonly value: Value; readonly branch?: Branch};

/** @param wanted Conditions whose branches are taken in place of the active ones. */
export function stringsOf(
	subject: {target: Target; name: string; setup: Setup},
	treatment: Treatment,
	wanted: readonly string[],
): Strings {
	const {target, name, setup} = subject;
	const result: Strings = {written: [], branches: [], unknown: []};
	const value = attributeOf(target, name) ?? null;
	let select = 0;
	const pieces = (value instanceof Select ? value.parts : [value]).flatMap((part): Piece[] => {
		if (!(part instanceof Selector)) return [{value: part}];
		const {options, candidates, unknown, error} = decide(part, name, target, setup);
		if (options.length === 1 && options[0]!.condition === defaultCondition)
			return [{value: options[0]!.value}];
		const taken = options.find(({condition}) => wanted.includes(condition)) ?? candidates[0];
		if (unknown !== undefined) result.unknown.push(unknown);
		else if (taken && taken !== candidates[0])
			result.unknown.push(
				`Bazel does not take ${taken.condition} with these flags: pass those that turn it on`,
			);
		else if (error !== undefined) result.fault ??= {code: 'bad-select', message: error};
		const number = select++;
		const settled = unknown === undefined ? 'active' : 'undecided';
		return options.map(option => {
			const state = candidates.includes(option) ? settled : 'inactive';
			const branch: Branch = {
				select: number,
				condition: option.condition,
				state,
				isTaken: option === taken,
			};
			result.branches.push(branch);
			return {value: option.value, branch};
		});
	});

	const shape = treatment.certainty === 'known' ? (treatment.handling.shape ?? 'list') : undefined;
	for (const {value, branch} of shape === 'string' ? joined(pieces) : pieces) {
		const misfit = shape && misfitIn(value, shape);
		if (misfit !== undefined)
			result.fault ??= {code: 'bad-type', message: typeFault(shape!, misfit)};
		for (const [key, item] of itemsIn(value, shape))
			result.written.push({text: toText(item), key, branch});
	}

	return result;
}

/** A string is one entry, however many pieces it has. Each branch that is not taken gives another. */
function joined(pieces: Piece[]): Piece[] {
	if (pieces.length === 1) return pieces;
	const isTaken = ({branch}: Piece): boolean => branch?.isTaken ?? true;
	const others = pieces.filter(piece => !isTaken(piece));
	const text = (chosen: Piece[]): Text =>
		concatenate(chosen.filter(({value}) => value !== null).map(({value}) => toText(value)));
	const instead = (other: Piece): Piece[] =>
		pieces.filter(
			piece => piece === other || (isTaken(piece) && piece.branch?.select !== other.branch!.select),
		);
	const taken = pieces.filter(piece => isTaken(piece));
	return [
		{value: text(taken), branch: taken.find(({branch}) => branch)?.branch},
		...others.map(other => ({value: text(instead(other)), branch: other.branch})),
	];
}

function itemsIn(
	value: Value,
	shape: string | undefined,
): Array<[key: string | undefined, item: Value]> {
	if (value === null) return [];
	if (value instanceof Dict) {
		return [...value.pairs.values(), ...value.strays].map(([key, item]) => [
			sketchOf(toText(key)).value,
			key instanceof Unknown ? maybe(item, key.reason) : item,
		]);
	}

	if (value instanceof Depset) return itemsIn(value.toList(), shape);
	const isList = value instanceof Sequence || (value instanceof Unknown && shape !== 'string');
	return (isList ? itemsOf(value) : [value]).map(item => [undefined, item]);
}

/** The value, or the item of it, that Bazel would refuse. */
function misfitIn(value: Value, shape: string): Value | undefined {
	const isText = (item: Value): boolean => item instanceof Str || item instanceof Unknown;
	if (value === null || value instanceof Unknown) return undefined;
	if (shape === 'string') return isText(value) ? undefined : value;
	const fits =
		shape === 'dict' ? value instanceof Dict : value instanceof Sequence || value instanceof Depset;
	return fits ? itemsIn(value, shape).find(([, item]) => !isText(item))?.[1] : value;
}

function typeFault(shape: string, misfit: Value): string {
	const isWhole = misfit instanceof Str || misfit instanceof Dict;
	const wanted =
		{list: 'list(string)', dict: 'dict(string, string)'}[isWhole ? shape : ''] ?? 'string';
	const shown = orUnknown(() => repr(misfit));
	return `expected value of type '${wanted}', but got ${shown instanceof Unknown ? '...' : shown} (${typeOf(misfit)})`;
}
