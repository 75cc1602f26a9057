/* The one thing that is most worth saying about an entry. */
import type {Fault, Trace} from '../argv/trace.js';
import type {AttributeReport, Entry} from '../bazel/report.js';
import type {Code} from './codes.js';
import * as intent from './intent.js';
import {argvOf, chunksOf, stretchesOf, type Stretch} from './stretches.js';

export type Diagnosis = {
	readonly code: Code;
	readonly message: string;
	readonly brief: string;
	/** Where in the value it happens. */
	readonly offset: number;
};

/** An entry with none of these passes through every splitter as it is. */
const special = /^$|[\s"'\\$#]/;
const mostWordsShown = 6;

const faultBriefs: Record<Fault['code'], string> = {
	'unterminated-quote': 'open quote',
	'trailing-backslash': 'ends in \\',
	'bad-dollar': 'bad $',
	'undefined-variable': 'not defined',
	'bad-location': 'bad location',
	'bad-define': 'not one token',
	'bad-select': 'bad select',
	'bad-type': 'wrong type',
	'too-large': 'too large',
	strict: 'would change',
};

const judges: Partial<Record<Code, string>> = {strict: 'The strict policy', 'too-large': 'argscope'};

export function diagnoseFault({code, message}: Fault, offset = 0): Diagnosis {
	const judge = judges[code] ?? 'Bazel';
	return {code, message: `${judge} rejects this: ${message}`, brief: faultBriefs[code], offset};
}

function received(trace: Trace): string {
	const words = argvOf(trace).map(word => `[${word}]`);
	const rest = words.length > mostWordsShown ? ' ...' : '';
	return words.length === 0 ? 'nothing' : words.slice(0, mostWordsShown).join(' ') + rest;
}

function diagnoseWords(subject: intent.Subject): Diagnosis | undefined {
	const {trace, stretches} = subject;
	const found = (code: Code, at: Pick<Stretch, 'offset'> | undefined, brief: string, cause: string): Diagnosis | undefined =>
		at && {code, brief, offset: at.offset, message: `${cause}: the program gets ${received(trace)}`};
	const splits = trace.words.length > 1 ? `splits in ${trace.words.length}` : 'loses a space';
	const quotesAt = intent.literalQuotesAt(subject);
	const separator = stretches.find(({effect}) => effect === 'separator');

	return (
		found('empty-entry', intent.isLostEmptyEntry(subject) ? {offset: 0} : undefined, 'vanishes', 'An empty entry vanishes') ??
		found('literal-quotes', quotesAt === undefined ? undefined : {offset: quotesAt}, 'keeps quotes', 'These quotes are not removed') ??
		found('cut-by-comment', intent.findComment(subject), 'cut at #', 'The # starts a comment') ??
		found('quoted-location', intent.findQuotedLocation(subject), 'breaks the path', "These quotes clash with Bazel's own around the path") ??
		found('loses-quotes', intent.findLostQuotes(subject), 'loses quotes', 'Quotes that look like data are removed') ??
		found('loses-backslash', intent.findLostBackslash(subject), 'loses \\', 'A backslash is removed') ??
		found('glued-locations', intent.findGluedLocations(subject), splits, 'Only the first path stays with the flag') ??
		found('splits-value', intent.findSplitValue(subject), splits, 'This value splits at a space') ??
		found('deliberate-split', chunksOf(stretches).length > 0 ? separator : undefined, splits, 'This entry relies on being split') ??
		found(
			'deliberate-quoting',
			stretches.find(({effect}) => effect === 'quote' || effect === 'backslash'),
			'is unquoted',
			'This entry relies on being unquoted',
		)
	);
}

export function diagnose(attribute: AttributeReport, entry: Entry, trace: Trace): Diagnosis | undefined {
	if (!trace.fault && (!special.test(trace.value) || !entry.text)) return undefined;
	const stretches = stretchesOf(trace);
	if (trace.fault) {
		const at = stretches.find(({effect, part}) => effect === 'error' || part.kind === 'error');
		return diagnoseFault(trace.fault, at?.offset);
	}

	// A real shell acts on the text first, so the words of the trace say little.
	const isLeftToShell = attribute.method.splitting === 'shell' && trace.status !== 'exact';
	if (isLeftToShell || attribute.method.splitting === 'script') return undefined;
	return diagnoseWords({attribute, entry, trace, stretches});
}
