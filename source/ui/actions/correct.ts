/* Choosing corrections, and changing files. */
import {correctionsOf, isPossible} from '../../advice/corrections.js';
import {type FileChange, planChoices} from '../../advice/plan.js';
import {reversed, writeChanges} from '../../advice/write.js';
import type {Store} from '../model/store.js';
import {hasChoice} from '../model/selection.js';
import {counted, visible} from '../../view/line.js';
import {after} from './look.js';
import {show} from './move.js';

export function cycleChoice(store: Store): void {
	const {selection, item} = store;
	if (!selection || !item) return;
	const {options} = correctionsOf(item.attribute, item.entry);
	if (hasChoice(item, options)) {
		const possible = options.filter(option => isPossible(option)).map(({choice}) => choice);
		selection.choose(item, after(possible, selection.correctionOf(item).choice));
		store.set();
	} else {
		store.say('There is no other way to write this entry.');
	}
}

export async function proposeEdit(store: Store): Promise<void> {
	const {selection} = store;
	if (!selection) return;
	const picks = selection.items
		.map(item => ({...item, report: selection.report, choice: selection.correctionOf(item).choice}))
		.filter(({choice}) => choice !== 'leave');
	store.say('Checking every target that uses these strings…', 'note');
	await store.drawn();
	const plan = planChoices(store.workspace, store.lens, picks);
	if (plan.changes.length + plan.byHand.length === 0) {
		store.say('Nothing to apply: every entry stays as it is.');
		return;
	}

	show(store, 'confirm');
	store.set({plan, message: undefined});
}

function write(store: Store, changes: readonly FileChange[]): string {
	try {
		writeChanges(changes);
	} finally {
		// After a refusal too: the file has most likely changed.
		store.reload();
	}

	return changes.length === 1 ? visible(changes[0]!.name) : counted(changes.length, 'file');
}

export function applyEdit(store: Store): void {
	const {plan, applied} = store.state;
	show(store, 'main');
	if (!plan?.changes.length) return;
	store.say(`Wrote ${write(store, plan.changes)}. Press u to undo.`, 'good');
	store.set({applied: [...applied, plan.changes]});
}

export function undoEdit(store: Store): void {
	const {applied} = store.state;
	const last = applied.at(-1);
	if (!last) {
		store.say('Nothing to undo.');
		return;
	}

	store.say(`Restored ${write(store, reversed(last))}.`, 'good');
	store.set({applied: applied.slice(0, -1)});
}

export function openEditor(store: Store): void {
	const spans = [store.item?.entry.origin, store.selection?.report.location];
	const span = spans.find(span => span?.source.path);
	if (!span) return;
	store.host.edit(span.source.path!, span.source.lineOf(span.start));
	store.reload();
}
