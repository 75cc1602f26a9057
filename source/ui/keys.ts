/* The one table of keys. The handlers, the footer, the help and the manual all come from it. */
import {policies} from '../argv/policies.js';
import {copy, type Copyable, copyables} from './actions/copy.js';
import {applyEdit, cycleChoice, openEditor, proposeEdit, undoEdit} from './actions/correct.js';
import * as look from './actions/look.js';
import {goBack, goIn, move, movePages, seekFinding, show} from './actions/move.js';
import {acceptPrompt, cancelPrompt, editPrompt} from './actions/type.js';
import * as field from './model/field.js';
import type {Screen, State, Store} from './model/store.js';
import type {Key} from './system/keyboard.js';

type Run = (store: Store, key: Key) => void | Promise<void>;

export type Binding = {
	/** By the name of each key. */
	readonly runs: Readonly<Record<string, Run>>;
	readonly help: string;
	/** For the footer: the key, a space, and a word or two. */
	readonly hint?: string;
	readonly copies?: Copyable;
};

export type Group = {readonly title: string; readonly when: (state: State) => boolean; readonly bindings: readonly Binding[]};

function bind(runs: Record<string, Run>, help: string, hint?: string): Binding {
	// One action may have several keys, as in `j down`.
	const pairs = Object.entries(runs).flatMap(([names, run]) => names.split(' ').map(name => [name, run] as const));
	return {runs: Object.fromEntries(pairs), help, hint};
}

const on = (...screens: Screen[]) => (state: State): boolean => !state.prompt && screens.includes(state.screen);
const opens = (screen: Screen): Run => store => show(store, screen);
const edits = (edit: (field: field.Field) => field.Field): Run => store => editPrompt(store, edit);
const copying = (name: string, copies: Copyable, hint?: string): Binding => ({...bind({[name]: async store => copy(store, copies)}, `Copy ${copies.name}`, hint), copies});

const far = Number.MAX_SAFE_INTEGER;

const mainKeys = [
	bind({'tab shift-tab': store => store.set({pane: store.state.pane === 'targets' ? 'entries' : 'targets'})}, 'Switch between targets and entries', 'tab pane'),
	bind({'h left': store => store.set({pane: 'targets'}), 'l right': store => store.set({pane: 'entries'})}, 'Go to the targets, or to the entries'),
	bind({enter: goIn}, 'Go to the entries; there, show all about one'),
	bind({'/': look.promptForFilter}, 'Filter by label (fuzzy) or by the text of an entry', '/ filter'),
	bind({f: look.toggleNarrowing}, 'List only targets with findings, or that the policy changes'),
	bind({A: store => look.cycleAttribute(store, 1)}, 'Show the next attribute: args, all, then each other one'),
];

const targetKeys = [
	bind({n: store => seekFinding(store, 1), N: store => seekFinding(store, -1)}, 'Go to the next or the previous finding'),
	bind({p: store => look.cyclePolicy(store, 1), P: store => look.cyclePolicy(store, -1)}, 'Take the next or the previous policy', 'p policy'),
	bind(Object.fromEntries(policies.map((_, index) => [index + 1, (store: Store) => look.pickPolicy(store, index)])), `Pick a policy: ${policies.map(({name}) => name).join(', ')}`),
	bind({b: look.cycleBranch}, 'Look at the next branch of a select()'),
	bind({Y: opens('copy')}, 'Offer other things to copy'),
];

const correctionKeys = [
	bind({space: cycleChoice}, 'Cycle the choice for this entry: leave, split, whole', 'space choice'),
	copying('y', copyables.list, 'y copy'),
	bind({a: proposeEdit}, 'Apply the choices to the files, after a diff to confirm', 'a apply'),
	bind({u: undoEdit}, 'Undo the last apply'),
	bind({e: openEditor}, 'Open $VISUAL or $EDITOR where this entry is written', 'e edit'),
];

const commandKeys = [
	bind({m: look.cycleCommand}, 'Cycle the command: run, test, coverage', 'm command'),
	bind({o: store => look.promptForFlags(store, '--config=')}, 'Add a --config', 'o config'),
	bind({d: store => look.promptForFlags(store, '--define=')}, 'Add a --define', 'd define'),
	bind({f: store => look.promptForFlags(store)}, "Edit all of Bazel's flags", 'f flags'),
	bind({w: look.promptForExtraWords}, 'Edit the words after --', 'w words'),
	copying('y', copyables.shell, 'y copy'),
];

const copyKeys = [
	copying('y', copyables.list),
	copying('h', copyables.helpers),
	copying('e', copyables.entry),
	copying('a', copyables.argv),
	copying('s', copyables.shell),
	copying('l', copyables.label),
];

const confirmKeys = [
	bind({'y enter': applyEdit}, 'Write the changes', 'y write'),
	bind({n: goBack}, 'Leave the files as they are', 'n cancel'),
];

const playgroundKeys = [
	bind({'tab shift-tab': store => store.set({isReversed: !store.state.isReversed, scroll: 0})}, 'Switch between string to argv, and argv to list', 'tab other way'),
	bind({'^p': store => look.cyclePolicy(store, 1)}, 'Take the next policy', '^p policy'),
	copying('enter', copyables.playground, 'enter copy list'),
	bind({esc: goBack}, 'Leave the playground', 'esc back'),
];

const promptKeys = [
	bind({enter: acceptPrompt}, 'Keep the text', 'enter keep'),
	bind({esc: cancelPrompt}, 'Drop the text', 'esc cancel'),
];

const typingKeys = [
	bind({left: edits(field.left), right: edits(field.right)}, 'Move by a character'),
	bind({'home ^a': edits(field.home), 'end ^e': edits(field.end)}, 'Go to the start or the end'),
	bind({'delete ^d': edits(field.deleteNext), '^w': edits(field.deleteWord)}, 'Delete the next character, or the last word'),
	bind({'^u': edits(field.deleteToStart), '^k': edits(field.deleteToEnd)}, 'Delete to the start or to the end', '^u clear'),
	bind({down: store => move(store, 1), up: store => move(store, -1)}, 'Move down or up, and go on typing'),
];

const movingKeys = [
	bind({'j down': store => move(store, 1), 'k up': store => move(store, -1)}, 'Move down or up', 'j/k move'),
	bind({'pgdn ^f': store => movePages(store, 1), 'pgup ^b': store => movePages(store, -1)}, 'Move by a page'),
	bind({'^d': store => movePages(store, 0.5), '^u': store => movePages(store, -0.5)}, 'Move by half a page'),
	bind({'g home': store => move(store, -far), 'G end': store => move(store, far)}, 'Go to the first or the last'),
];

function openPlayground(store: Store): void {
	show(store, 'playground');
	store.set({prompt: {label: '› ', before: '', after: ''}});
}

function reload(store: Store): void {
	store.reload();
	store.say('Read the files again.');
}

const screenKeys = [
	bind({c: opens('command')}, 'Show the whole command line, and change its flags', 'c command line'),
	bind({t: openPlayground}, 'Try a string in the playground', 't try'),
	bind({x: opens('problems')}, 'Show the packages that failed to load'),
	bind({r: reload}, 'Read the files again'),
	bind({esc: goBack}, 'Back out of a screen, the entries or the filter'),
	bind({'?': opens('help')}, 'Show this help', '? help'),
	bind({q: store => store.host.quit()}, 'Quit', 'q quit'),
];

const processKeys = [bind({'^c': store => store.host.quit(), '^z': store => store.host.suspend()}, 'Quit or suspend')];

/** Where two groups have a key, the first one wins. */
export const groups: readonly Group[] = [
	{title: 'Moving', when: state => !state.prompt, bindings: movingKeys},
	{title: 'Targets', when: on('main'), bindings: mainKeys},
	{title: 'Looking', when: on('main', 'entry', 'command'), bindings: targetKeys},
	{title: 'Correcting', when: on('main', 'entry'), bindings: correctionKeys},
	{title: 'In the command line (c)', when: on('command'), bindings: commandKeys},
	{title: 'In the copy menu (Y)', when: on('copy'), bindings: copyKeys},
	{title: 'In the diff (a)', when: on('confirm'), bindings: confirmKeys},
	{title: 'Screens', when: state => !state.prompt, bindings: screenKeys},
	{title: 'In the playground (t)', when: state => state.screen === 'playground', bindings: playgroundKeys},
	{title: 'In a prompt', when: state => Boolean(state.prompt) && state.screen !== 'playground', bindings: promptKeys},
	{title: 'While typing', when: state => Boolean(state.prompt), bindings: typingKeys},
	{title: 'Anywhere', when: () => true, bindings: processKeys},
];

export function bindingsFor(state: State): Binding[] {
	return groups.filter(group => group.when(state)).flatMap(group => group.bindings);
}
