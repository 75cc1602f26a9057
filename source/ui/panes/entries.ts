import type {AttributeReport} from '../../bazel/report.js';
import {type Line, pad, piece, truncate, widthOf} from '../../view/line.js';
import {branchLine, headingLine, outlineOf, severityMarks} from '../../view/report.js';
import {receivedLine, writtenLine} from '../../view/trace.js';
import {type Item, type Selection, todayOf} from '../model/selection.js';
import type {Store} from '../model/store.js';
import {changeMark, joined, pointer, type Section, spread, styled, windowStart} from './section.js';

/** A line of the pane: an entry, which is drawn only if it is on show, or a heading. */
type Slot = Item | Line;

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
	const isExplained = report.attributes.some(({error}) => error);
	const refusal = report.error && !isExplained ? [errorLine(report.error)] : [];
	return [
		...refusal,
		...report.attributes.flatMap(attribute => {
			const isNamed = report.attributes.length > 1 || attribute.name !== 'args';
			const caveat = {
				known: '',
				presumed: '  if this is a binary or a test',
				opaque: '  the rule decides what it does with these',
			}[attribute.certainty];
			const heading =
				isNamed || caveat
					? [[piece(` ${attribute.name}`, 'bold'), {text: caveat, style: 'unknown'} as const]]
					: [];
			return [
				...heading,
				...attributeSlots(
					attribute,
					items.filter(item => item.attribute === attribute),
				),
			];
		}),
	];
}

function verdictOf({attribute, entry, finding}: Item, isBrief: boolean): Line {
	const today = todayOf(attribute, entry);
	const say = (line: Line): Line => (isBrief ? line.slice(0, 1) : line);
	if (today) return say([changeMark, {text: ' changes', style: 'accent'}]);
	if (finding)
		return say([severityMarks[finding.severity], piece(` ${finding.brief}`, finding.severity)]);
	return entry.trace.status === 'partial' || entry.doubt
		? say([severityMarks.partial, {text: ' unknown', style: 'unknown'}])
		: [];
}

type Columns = {readonly width: number; readonly number: number; readonly written: number};

function entryLine(item: Item, columns: Columns, cursor: Line, isLit: boolean): Line {
	const {entry, index} = item;
	const number = {
		text: String(index + 1).padStart(columns.number),
		style: isLit ? 'selected' : 'dim',
	} as const;
	const written = pad(
		truncate(
			isLit
				? writtenLine(entry).map(({text, style}) => ({text, style: style ?? 'bold'}))
				: writtenLine(entry),
			Math.floor(columns.width * 0.46),
		),
		columns.written,
	);
	const body = [...written, {text: ' → ', style: 'dim'} as const, ...receivedLine(entry.trace)];
	const left = [
		...cursor,
		number,
		{text: ' '},
		...(entry.branch?.isTaken === false
			? body.map(({text}) => ({text, style: 'dim'}) as const)
			: body),
	];

	// The words matter more than a verdict that the detail repeats.
	const verdict = verdictOf(item, false);
	const isCrowded = widthOf(left) + widthOf(verdict) >= columns.width && columns.width < 90;
	return spread(left, isCrowded ? verdictOf(item, true) : verdict, columns.width);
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
	const written = Math.max(
		0,
		...widths.filter(cells => cells <= width * (width < 70 ? 0.35 : 0.46)),
	);
	const columns = {width, written, number: String(selection!.items.length).length + 1};
	const [label, ...rest] = headingLine(selection!.report);
	if (widthOf([label!, ...rest]) > width - 5) rest.pop();
	return {
		title: [{...label!, style: hasFocus ? 'accent' : 'bold'}, ...rest],
		aside: joined(
			[
				styled(start > 0 ? '↑' : '', 'dim'),
				styled(start + height < slots.length ? '↓' : '', 'dim'),
			],
			'',
		),
		lines: shown.map(slot =>
			Array.isArray(slot)
				? slot
				: entryLine(slot, columns, pointer(slot === item, hasFocus), slot === item && hasFocus),
		),
		height,
	};
}
