import {type Line, pad, type Piece, truncate, visible, widthOf} from '../../view/line.js';
import {severityMarks} from '../../view/report.js';
import type {Row} from '../model/catalog.js';
import type {Store} from '../model/store.js';
import {changeMark, pointer, type Section, styled, tailOf, windowStart} from './section.js';

/** A label that is too long loses the start of its package, and then the middle of its name. */
function labelLine(label: string, width: number): Line {
	const text = visible(label);
	const colon = Math.max(0, text.indexOf(':'));
	const name = text.slice(colon);
	const room = width - widthOf(styled(name));
	if (room >= 0)
		return [{text: room > 0 ? tailOf(text.slice(0, colon), room) : '', style: 'dim'}, {text: name}];
	const head = truncate(styled(name), Math.floor(width / 2)).slice(0, -1);
	return [...head, {text: tailOf(name, width - widthOf(head))}];
}

function marksOf({mark, isChanged}: Row): Piece[] {
	return [mark ? severityMarks[mark] : {text: ' '}, isChanged ? changeMark : {text: ' '}];
}

export function targetsSection(store: Store, width: number, height: number): Section {
	const {rows, rowIndex, state} = store;
	const hasFocus = state.pane === 'targets';
	const start = windowStart(rowIndex, rows.length, height);
	const lines = rows.slice(start, start + height).map((row, offset): Line => {
		const isAt = start + offset === rowIndex;
		const label = labelLine(row.label, width - 3);
		const style = hasFocus ? 'selected' : 'bold';
		return [
			...pointer(isAt, hasFocus),
			...marksOf(row),
			...(isAt ? pad(label, width - 3).map(({text}) => ({text, style}) as const) : label),
		];
	});

	return {
		title: styled(state.query.isNarrowed ? 'Findings' : 'Targets', hasFocus ? 'accent' : 'bold'),
		aside: rows.length > 0 ? styled(`${rowIndex + 1}/${rows.length}`, 'dim') : [],
		lines,
		height,
	};
}
