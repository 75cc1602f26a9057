/* The syntax around a place in a file. */
import {StarlarkError} from '../starlark/errors.js';
import {parse} from '../starlark/parse.js';
import type {Source, Span} from '../starlark/source.js';
import {pathTo, type AnyNode, type Sequence, type Statement} from '../starlark/syntax.js';

const parsed = new WeakMap<Source, Statement[]>();

/** An rc file, or anything else that is not Starlark, has none. */
export function statementsOf(source: Source): Statement[] {
	if (!parsed.has(source)) {
		try {
			parsed.set(source, parse(source));
		} catch (error) {
			if (!(error instanceof StarlarkError)) throw error;
			parsed.set(source, []);
		}
	}

	return parsed.get(source)!;
}

/** The nodes that hold a span, outermost first. */
export function nodesAround(span: Span): AnyNode[] {
	return pathTo(statementsOf(span.source), span);
}

/** The list that has this literal as one of its own elements. */
export function listAround(literal: Span): Sequence | undefined {
	const parent = nodesAround(literal).at(-2);
	return parent?.kind === 'list' ? parent : undefined;
}
