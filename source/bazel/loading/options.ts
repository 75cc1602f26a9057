import type {Dict} from '../../starlark/collections.js';
import type {Thread} from '../../starlark/thread.js';
import {Str, type Value} from '../../starlark/values.js';
import {Module} from './modules.js';

/** Looks up a keyword argument. One that is None counts as left out. */
export type Options = (name: string) => Exclude<Value, null> | undefined;

export function optionsIn(named: Value | undefined): Options {
	return name => (named as Dict).lookUp(new Str(name)) ?? undefined;
}

/** Notes values that reach code which argscope does not run, so that a fix leaves them alone. */
export function giveAway({host}: Thread, values: Array<Value | undefined>): void {
	if (host instanceof Module) host.givenAway.push(...values.filter(value => value !== undefined));
}
