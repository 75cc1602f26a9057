/*
Running code whose condition is unknown. Both branches run, each in doubt and from the same
variables, and afterwards a variable keeps what they agree on. A branch that fails is one that Bazel
did not take, or the file would not load. When one branch leaves early, with `return`, `break` or
`continue`, its exit is noted on the frame, and all stays in doubt up to the place where it lands.
*/
import {Collection, itemsOf} from './collections.js';
import {beginDoubt, currentDoubt, type Doubt, restoreDoubt, withDoubt} from './doubt.js';
import {LimitError, StarlarkError} from './errors.js';
import {spend} from './limits.js';
import {either} from './merge.js';
import {type Exit, Flow, type Frame} from './thread.js';
import {Gap, type Unknown, type Value} from './values.js';

/** Gives nothing if `work` fails as Bazel would. */
export function unlessFailing<T>(work: () => T): T | undefined {
	try {
		return work();
	} catch (error) {
		if (error instanceof StarlarkError && !(error instanceof LimitError)) return undefined;
		throw error;
	}
}

/** The value of one of two expressions. */
export function forkValue(cause: Unknown, first: () => Value, second: () => Value): Value {
	const one = unlessFailing(() => withDoubt(cause.reason, first));
	if (one === undefined) return second();
	const other = unlessFailing(() => withDoubt(cause.reason, second));
	return other === undefined ? one : either(cause, one, other);
}

export function fork(frame: Frame, cause: Unknown, first: () => Flow, second: () => Flow): Flow {
	const before = frame.slots;
	const mark = markOf(frame);
	const attempt = (branch: () => Flow): Exit | undefined => {
		spend(before.length);
		frame.slots = [...before];
		const flow = unlessFailing(() => withDoubt(cause.reason, branch));
		return flow === undefined ? undefined : {flow, cause, slots: frame.slots, result: frame.result};
	};

	const one = attempt(first);
	if (!one) {
		frame.slots = before;
		return second();
	}

	const other = attempt(second);
	const [stays, leaves] = other && other.flow < one.flow ? [other, one] : [one, other];
	frame.slots = stays.slots;
	frame.result = stays.result;
	if (leaves) frame.exits.push(leaves);
	land(frame, stays.flow, mark, leaves);
	return stays.flow;
}

type Mark = {readonly exitCount: number; readonly doubt: Doubt | undefined};

function markOf(frame: Frame): Mark {
	return {exitCount: frame.exits.length, doubt: currentDoubt()};
}

/** Merges in the exits of this flow since the mark, or `only` one. Doubt lasts while others remain. */
function land(frame: Frame, flow: Flow, {exitCount, doubt}: Mark, only?: Exit): void {
	for (const exit of frame.exits.splice(exitCount)) {
		if (exit.flow !== flow || (only && exit !== only)) {
			frame.exits.push(exit);
			continue;
		}

		if (flow === Flow.Return) frame.result = either(exit.cause, frame.result, exit.result);
		for (const [slot, value] of exit.slots.entries()) {
			const mine = frame.slots[slot];
			if (value !== undefined)
				frame.slots[slot] = mine === undefined ? value : either(exit.cause, mine, value);
		}
	}

	const open = frame.exits[exitCount];
	if (open) beginDoubt(open.cause.reason);
	else restoreDoubt(doubt);
}

/** Runs `body` for each item. For a gap it runs once, in doubt. */
export function loop(frame: Frame, iterable: Value, body: (item: Value) => Flow): Flow {
	const items = itemsOf(iterable);
	const start = markOf(frame);
	let flow = Flow.Next;
	if (iterable instanceof Collection) iterable.iterators++;
	try {
		for (const item of items) {
			spend(1);
			flow =
				item instanceof Gap
					? fork(
							frame,
							item,
							() => body(item.item()),
							() => Flow.Next,
						)
					: body(item);
			if (flow >= Flow.Break) break;
			if (frame.exits.length > start.exitCount) land(frame, Flow.Continue, start);
		}
	} finally {
		if (iterable instanceof Collection) iterable.iterators--;
	}

	if (frame.exits.length > start.exitCount) flow = leaveLoop(frame, flow, start);
	return flow === Flow.Return ? flow : Flow.Next;
}

/** A `return` is not sure to happen if the loop may have been left before it. */
function leaveLoop(frame: Frame, flow: Flow, start: Mark): Flow {
	const skip = frame.exits.slice(start.exitCount).find(exit => exit.flow !== Flow.Return);
	if (!skip) return flow;
	if (flow === Flow.Return) {
		frame.exits.push({flow, cause: skip.cause, slots: [...frame.slots], result: frame.result});
	}

	land(frame, Flow.Continue, start);
	land(frame, Flow.Break, start);
	return Flow.Next;
}

/** Runs the body of a function, and gives what it returns by any of its exits. */
export function runToReturn(frame: Frame, body: () => Flow): Value {
	const doubt = currentDoubt();
	try {
		if (body() !== Flow.Return) frame.result = null;
	} catch (error) {
		const exit = frame.exits.find(({flow}) => flow === Flow.Return);
		if (!exit || !(error instanceof StarlarkError) || error instanceof LimitError) throw error;
		frame.result = exit.result;
	} finally {
		if (frame.exits.length > 0) land(frame, Flow.Return, {exitCount: 0, doubt});
		restoreDoubt(doubt);
	}

	return frame.result;
}
