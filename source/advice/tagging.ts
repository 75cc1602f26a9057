/* How buildozer can put a tag on some targets of a package, and on no others. */
import {overlay} from '../bazel/files.js';
import type {Package, Target} from '../bazel/package.js';
import type {Workspace} from '../bazel/workspace.js';
import {walk} from '../starlark/collections.js';
import {childrenOf, type AnyNode, type Call} from '../starlark/syntax.js';
import {Str} from '../starlark/values.js';
import {applyEdits, type Edit} from './edits.js';
import {fingerprint} from './fingerprint.js';
import {statementsOf} from './surroundings.js';

export const guardTag = 'tokenize-args';

/** For each target, what buildozer calls the call that makes it, or why it is for hand work. */
export type Tagging = Map<Target, {readonly address: string} | {readonly byHand: string}>;

type Site = {readonly call: Call; readonly address: string; readonly targets: Target[]};

/** The calls that buildozer takes for rules: those that are inside no other call. */
function outerCalls(nodes: readonly AnyNode[]): Call[] {
	return nodes.flatMap(node => (node.kind === 'call' ? [node] : outerCalls(childrenOf(node))));
}

function literalName({args}: Call): string | undefined {
	const value = args.find(({name}) => name === 'name')?.value;
	return value?.kind === 'string' ? value.value.value : undefined;
}

function addressOf(call: Call, calls: readonly Call[], {label, source}: Package): string | undefined {
	const name = literalName(call);
	const isPlain = name !== undefined && /^\w[\w.+/-]*$/.test(name) && !/^(?:all|all-targets|__pkg__)$|\.\.\./.test(name);
	if (isPlain && calls.filter(other => literalName(other) === name).length === 1) return `${label}:${name}`;
	// Buildozer takes any line of a call, if no other call touches that line.
	for (let line = source.lineOf(call.start); line <= source.lineOf(call.end); line++) {
		const [from, to] = [source.lineStart(line), source.lineStart(line + 1)];
		if (calls.every(other => other === call || other.end <= from || other.start >= to)) return `${label}:%${line}`;
	}

	return undefined;
}

/** Each call gets a tag of its own, so that one evaluation shows where each of them goes. */
const markOf = ({call}: Site): string => `${guardTag}-${call.start}`;

/** What `add tags` does, as far as evaluation can tell. */
function addTag(site: Site, text: string): Edit {
	const {args, callee} = site.call;
	const list = `["${markOf(site)}"]`;
	const tags = args.find(({name}) => name === 'tags')?.value;
	if (tags) return {...tags, text: `(${text.slice(tags.start, tags.end)}) + ${list}`};
	const last = args.findLast(({name}) => name !== '*' && name !== '**')?.value;
	const at = last?.end ?? text.indexOf('(', callee.end) + 1;
	return {start: at, end: at, text: last ? `, tags = ${list}` : `tags = ${list}, `};
}

function tagsOf({attributes}: Target): Set<string> {
	const tags = new Set<string>();
	walk([attributes.get('tags')], value => {
		if (value instanceof Str) tags.add(value.value);
		return value.type === 'list' || value.type === 'tuple';
	});
	return tags;
}

function otherAttributes({attributes}: Target): string {
	const names = [...attributes.keys()].filter(name => name !== 'tags').sort();
	return fingerprint(names.map(name => attributes.get(name)!));
}

export class Tagger {
	/** The overlay reads this as it goes, so one workspace serves every package and keeps its `.bzl` files. */
	readonly #contents = new Map<string, string>();
	readonly #edited: Workspace;

	constructor(private readonly workspace: Workspace) {
		this.#edited = workspace.reopen(overlay(workspace.files, this.#contents));
	}

	/** Call once for a package. */
	tag(found: Package, targets: readonly Target[]): Tagging {
		const calls = outerCalls(statementsOf(found.source));
		const tagging: Tagging = new Map();
		const sites = new Map<Call, Site>();
		for (const target of targets) {
			const {span} = target.stack[0]!;
			const call = calls.find(({start, end}) => start === span.start && end === span.end);
			const address = call && addressOf(call, calls, found);
			if (!call || !address) {
				tagging.set(target, {byHand: 'buildozer cannot address the call that makes it'});
				continue;
			}

			if (!sites.has(call)) sites.set(call, {call, address, targets: []});
			sites.get(call)!.targets.push(target);
		}

		const together = this.#evaluate(found, [...sites.values()], this.#edited);
		for (const site of sites.values()) {
			const after = together.problem ? this.#evaluate(found, [site], this.#edited.reopen()) : together;
			const reason = objectionTo(site, found, after);
			for (const target of site.targets) {
				const isMissed = !reason && !tagsOf(after.targets.get(target.name)!).has(markOf(site));
				const refusal = isMissed ? 'its macro does not pass tags on to it' : reason;
				tagging.set(target, refusal ? {byHand: refusal} : {address: site.address});
			}
		}

		return tagging;
	}

	#evaluate({source, path}: Package, sites: readonly Site[], edited: Workspace): Package {
		const text = applyEdits(source.text, sites.map(site => addTag(site, source.text)));
		this.#contents.clear();
		this.#contents.set(this.workspace.files.realPath(source.path!) ?? source.path!, text);
		return edited.loadPackage(path);
	}
}

function objectionTo(site: Site, before: Package, after: Package): string | undefined {
	if (after.problem) return `with tags there, the package does not load: ${after.problem.message}`;
	for (const [name, target] of before.targets) {
		if (target.stack[0]?.span.start !== site.call.start) continue;
		const tagged = after.targets.get(name);
		if (!tagged || otherAttributes(tagged) !== otherAttributes(target)) {
			return `tags there would change more than the tags of ${target.label}`;
		}

		if (!site.targets.includes(target) && tagsOf(tagged).has(markOf(site))) {
			return `the tag would also reach ${target.label}`;
		}
	}

	return undefined;
}
