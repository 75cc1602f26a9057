/*
Code that runs under an unknown condition is "in doubt": it may not run at all in Bazel. A change
that it makes to a collection from before the doubt began is recorded as a maybe.
*/
export type Doubt = {readonly reason: string; readonly since: number};

let clock = 0;
let current: Doubt | undefined;

export function now(): number {
	return clock;
}

export function currentDoubt(): Doubt | undefined {
	return current;
}

export function beginDoubt(reason: string): void {
	current = {reason, since: ++clock};
}

export function restoreDoubt(doubt: Doubt | undefined): void {
	current = doubt;
}

/** Runs `work` in doubt for the given reason or, given none, free of any doubt. */
export function withDoubt<T>(reason: string | undefined, work: () => T): T {
	const outer = current;
	if (reason === undefined) current = undefined;
	else beginDoubt(reason);
	try {
		return work();
	} finally {
		current = outer;
	}
}
