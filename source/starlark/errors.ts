import type {Span} from './source.js';

export type StackEntry = {readonly function: string; readonly span: Span};

export class StarlarkError extends Error {
	/** Where it happened, innermost first. Each frame adds itself as the error passes through. */
	readonly calls: StackEntry[] = [];

	constructor(message: string, span?: Span) {
		super(message);
		if (span) this.calls.push({function: '<toplevel>', span});
	}
}

/** One of argscope's own limits. Unlike other errors, it says nothing about what Bazel would do. */
export class LimitError extends StarlarkError {}

export function fail(message: string): never {
	throw new StarlarkError(message);
}
