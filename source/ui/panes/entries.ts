import type {AttributeReport} from '../../bazel/report.js';
import {type Line, pad, piece, truncate, widthOf} from '../../view/line.js';
import {branchLine, headingLine, outlineOf, severityMarks} from '../../view/report.js';
import {receivedLine, writtenLine} from '../../view/trace.js';
import {type Item, type Selection, todayOf} from '../model/selection.js';
import type {Store} from '../model/store.js';
import {changeMark, pointer, type Section, spread, styled, windowStart} from './section.js';

/** A line of the pane: an entry, which is drawn only if it is on show, or a heading. */
type Slot = Item | Line;

const writtenShare = 0.46;

const caveats: Record<AttributeReport['certainty'], string> = {
	known: '',
	presumed: '  if this is a binary or a test',
	opaque: '  the rule decides what it does with these',
};

function errorLine(message: string): Line {
	return [{text: ' '}, severityMarks.error, piece(` ${message}`, 'error')];
}

function attributeSlots(attribute: AttributeReport, items: readonly Item[]): Slot[] {
	const outline = outlineOf(attribute);
	let next = 0;
	const slots = outline.flatMap((part, at): Slot[] => {
		if ('trace' in part) {
			const before = outline[at - 1];
			const endsSelect = !part.branch && before && (!('trace' in before) || before.branch);
			return [...(endsSelect ? [styled(' + always', 'dim')] : []), items[next++]!];
		}

		const after = outline[at + 1];
		const isEmpty = !(after && 'trace' in after && after.branch);
		return [
			[
				{text: part.isTaken ? ' ● ' : ' ○ '},
				...branchLine(part),
				...styled(isEmpty ? '  (empty)' : '', 'dim'),
			],
		];
	});
	if (attribute.fault) slots.unshift(errorLine(attribute.fault.message));
	return slots.length > 0 ? slots : [styled(' (no entries)', 'dim')];
}

export function slotsOf({report, items}: Selection): Slot[] {
	const slots = report.attributes.flatMap(attribute => {
		const caveat = caveats[attribute.certainty];
		const heading = [piece(` ${attribute.name}`, 'bold'), ...styled(caveat, 'unknown')];
		const own = items.filter(item => item.attribute === attribute);
		const isObvious = report.attributes.length === 1 && attribute.name === 'args' && !caveat;
		return [...(isObvious ? [] : [heading]), ...attributeSlots(attribute, own)];
	});
	const isExplained = report.attributes.some(({error}) => error);
	return report.error && !isExplained ? [errorLine(report.error), ...slots] : slots;
}

/** A mark, and then a word or two. */
function verdictOf({attribute, entry, finding}: Item): Line {
	if (todayOf(attribute, entry)) return [changeMark, piece(' changes', 'accent')];
	if (finding) {
		return [severityMarks[finding.severity], piece(` ${finding.brief}`, finding.severity)];
	}

	const isUnknown = entry.trace.status === 'partial' || entry.doubt;
	return isUnknown ? [severityMarks.partial, piece(' unknown', 'unknown')] : [];
}

/** The widths of the pane, of the numbers and of the written strings. */
type Columns = {readonly width: number; readonly number: number; readonly written: number};

function entryLine(item: Item, columns: Columns, isAt: boolean, hasFocus: boolean): Line {
	const {entry, index} = item;
	const isLit = isAt && hasFocus;
	const number = styled(String(index + 1).padStart(columns.number), isLit ? 'selected' : 'dim');
	let written = truncate(writtenLine(entry), Math.floor(columns.width * writtenShare));
	if (isLit) written = written.map(({text, style = 'bold'}) => ({text, style}));
	let body = [
		...pad(written, columns.written),
		...styled(' → ', 'dim'),
		...receivedLine(entry.trace),
	];
	if (entry.branch?.isTaken === false) body = body.map(({text}) => ({text, style: 'dim'}));
	const left = [...pointer(isAt, hasFocus), ...number, {text: ' '}, ...body];

	// The words matter more than a verdict that the detail repeats.
	const verdict = verdictOf(item);
	const isCrowded = widthOf(left) + widthOf(verdict) >= columns.width && columns.width < 90;
	return spread(left, isCrowded ? verdict.slice(0, 1) : verdict, columns.width);
}

export function entriesSection(
	store: Store,
	slots: readonly Slot[],
	width: number,
	height: number,
): Section {
	const {selection, item, state} = store;
	const hasFocus = state.pane === 'entries';
	const start = windowStart(item ? slots.indexOf(item) : 0, slots.length, height);
	const shown = slots.slice(start, start + height);
	// One long entry does not push the words of all the others aside.
	const widths = shown.map(slot => (Array.isArray(slot) ? 0 : widthOf(writtenLine(slot.entry))));
	const aligned = width * (width < 70 ? 0.35 : writtenShare);
	const written = Math.max(0, ...widths.filter(cells => cells <= aligned));
	const columns = {width, written, number: String(selection!.items.length).length + 1};
	const [label, ...rest] = headingLine(selection!.report);
	if (widthOf([label!, ...rest]) > width - 5) rest.pop();
	return {
		title: [{...label!, style: hasFocus ? 'accent' : 'bold'}, ...rest],
		aside: styled((start > 0 ? '↑' : '') + (start + height < slots.length ? '↓' : ''), 'dim'),
		lines: shown.map(slot =>
			Array.isArray(slot) ? slot : entryLine(slot, columns, slot === item, hasFocus),
		),
		height,
	};
}
