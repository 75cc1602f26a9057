/*
What one file may cost. Evaluation is synchronous, so the running file's meter is kept here rather
than handed to every operation on a value.
*/
import process from 'node:process';
import {LimitError} from './errors.js';

const mebibyte = 1024 * 1024;

export const limits = {
	fileBytes: 16 * mebibyte,
	tokens: 3_000_000,
	nesting: 1000,
	steps: 30_000_000,
	stringBytes: 16 * mebibyte,
	items: 2_000_000,
	integerBits: 16_384,
	memoryBytes: 192 * mebibyte,
};

const descriptions: Record<keyof typeof limits, string> = {
	fileBytes: 'file size limit of % bytes',
	tokens: 'file size limit of % tokens',
	nesting: 'nesting limit of % levels',
	steps: 'step limit of % steps',
	stringBytes: 'value size limit of % bytes in a string',
	items: 'value size limit of % items in a collection',
	integerBits: 'value size limit of % bits in an integer',
	memoryBytes: 'memory limit of % bytes',
};

export function exceeded(limit: keyof typeof limits): LimitError {
	const figure = String(limits[limit]).replaceAll(/\B(?=(\d{3})+$)/g, ',');
	return new LimitError(`exceeds argscope's ${descriptions[limit].replace('%', figure)}`);
}

const stepsBetweenChecks = 50_000;
const bytesInStep = 16;
let meter: {spent: number; nextCheck: number; lowestHeap: number} = newMeter(Infinity);

function newMeter(nextCheck: number): typeof meter {
	return {spent: 0, nextCheck, lowestHeap: Infinity};
}

/** Runs `work` on a fresh budget. */
export function metered<T>(work: () => T): T {
	const outer = meter;
	meter = newMeter(stepsBetweenChecks);
	try {
		return work();
	} finally {
		meter = outer;
	}
}

export function spend(steps: number): void {
	meter.spent += steps;
	if (meter.spent < meter.nextCheck) return;
	if (meter.spent > limits.steps) throw exceeded('steps');
	meter.nextCheck = meter.spent + stepsBetweenChecks;
	const {heapUsed} = process.memoryUsage();
	meter.lowestHeap = Math.min(meter.lowestHeap, heapUsed);
	if (heapUsed - meter.lowestHeap > limits.memoryBytes) throw exceeded('memoryBytes');
}

/** Call before making, copying or searching a string of this length. */
export function spendOnBytes(length: number): void {
	if (length > limits.stringBytes) throw exceeded('stringBytes');
	spend(length / bytesInStep);
}

/** Call before making or walking a collection of this length. */
export function spendOnItems(length: number): void {
	if (length > limits.items) throw exceeded('items');
	spend(length / 2);
}
