/*
argscope never runs a rule's implementation, so evaluation cannot show that one reads a constant.
This follows names instead, and errs towards finding a use.
*/
import {childrenOf, type AnyNode, type Statement} from '../starlark/syntax.js';
import {Source, type Span} from '../starlark/source.js';
import type {Workspace} from '../bazel/workspace.js';
import {nodesAround, statementsOf} from './surroundings.js';

const definers = new Set(['rule', 'aspect', 'subrule', 'repository_rule', 'module_extension', 'transition']);

function namesIn(root: AnyNode): Set<string> {
	const names = new Set<string>();
	const pending = [root];
	for (let node = pending.pop(); node; node = pending.pop()) {
		if (node.kind === 'identifier') names.add(node.name);
		for (const child of childrenOf(node)) pending.push(child);
	}

	return names;
}

function definesRule(node: AnyNode): boolean {
	return node.kind === 'call' && node.callee.kind === 'identifier' && definers.has(node.callee.name);
}

/** The globals that a statement gives a value made from `name`. */
function heirsOf(statement: Statement, name: string): string[] {
	if (statement.kind === 'load') {
		return statement.symbols.filter(({exported}) => exported === name).map(({local}) => local.name);
	}

	return statement.kind === 'assign' && namesIn(statement.value).has(name) ? [...namesIn(statement.target)] : [];
}

export class RuleUses {
	readonly #sources: Source[];

	/** Make this after the packages have been loaded, so that their `.bzl` files are known. */
	constructor(workspace: Workspace) {
		const paths = workspace.loadedFiles().filter(path => path.endsWith('.bzl'));
		this.#sources = paths.map(path => new Source(path, workspace.files.read(path) ?? '', path));
	}

	/** The rule or aspect whose definition may read this literal. */
	readerOf(literal: Span): string | undefined {
		const [first] = nodesAround(literal);
		if (first?.kind !== 'assign' || !literal.source.name.endsWith('.bzl')) return undefined;
		const names = namesIn(first.target);
		for (const name of names) {
			const isPrivate = name.startsWith('_');
			for (const source of this.#sources) {
				if (!source.text.includes(name) || (isPrivate && !this.#holdsHeir(source, literal, names))) continue;
				for (const statement of statementsOf(source)) {
					const heirs = heirsOf(statement, name);
					if (heirs.length > 0 && statement.kind === 'assign' && definesRule(statement.value)) return heirs[0];
					for (const heir of heirs) names.add(heir);
				}
			}
		}

		return undefined;
	}

	/** A private name, such as the usual `_impl`, only counts in a file that the value has reached. */
	#holdsHeir(source: Source, literal: Span, names: ReadonlySet<string>): boolean {
		return source.path === literal.source.path || [...names].some(name => !name.startsWith('_') && source.text.includes(name));
	}
}
