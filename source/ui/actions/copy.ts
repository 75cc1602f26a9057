import {correctedEntry} from '../../advice/corrected-list.js';
import type {Style} from '../../view/line.js';
import {playgroundOf} from '../model/playground.js';
import type {Store} from '../model/store.js';
import type {Route} from '../system/clipboard.js';

/** Something that can be copied. `caveat` is what a person should know before pasting it. */
export type Copyable = {
	readonly name: string;
	readonly take: (store: Store) => {text: string; caveat?: string} | undefined;
};

function listCaveat({attribute}: Store, notes: readonly string[]): string | undefined {
	if (attribute && attribute.policy !== 'bazel')
		return `It is spelled for ${attribute.policy}, a what-if.`;
	return notes.length > 0 ? 'Mind its notes.' : undefined;
}

function partialCaveat(status: string): string | undefined {
	return status === 'partial' ? 'Part of it is unknown.' : undefined;
}

export const copyables = {
	list: {
		name: 'the corrected list',
		take(store) {
			const list = store.attribute && store.selection?.corrected(store.attribute, store.item);
			return list && {text: list.text, caveat: listCaveat(store, list.notes)};
		},
	},
	helpers: {
		name: 'the list with quote() and tokenize()',
		take({attribute, item, selection}) {
			const list = attribute && selection?.corrected(attribute, item, true);
			return list && {text: list.text, caveat: 'See argscope helpers.'};
		},
	},
	entry: {
		name: 'this entry, corrected',
		take(store) {
			const {item, selection} = store;
			return (
				item && {
					text: correctedEntry(item.attribute, item.index, selection!.correctionOf(item).choice),
					caveat: listCaveat(store, []),
				}
			);
		},
	},
	argv: {
		name: 'the argv as JSON',
		take({attribute, selection}) {
			const outcome = attribute?.name === 'args' ? selection?.report : attribute;
			return (
				outcome?.argv && {text: JSON.stringify(outcome.argv), caveat: partialCaveat(outcome.status)}
			);
		},
	},
	shell: {
		name: 'the shell command line',
		take({selection}) {
			const line = selection?.commandLine;
			return line && !line.error
				? {text: line.shell, caveat: partialCaveat(line.status)}
				: undefined;
		},
	},
	label: {
		name: 'the label',
		take: ({selection}) => selection && {text: selection.report.label},
	},
	playground: {
		name: 'the list',
		take(store) {
			const text = playgroundOf(store).list;
			return text === undefined ? undefined : {text};
		},
	},
} satisfies Record<string, Copyable>;

const receipts: Record<Route, [(name: string) => string, Style]> = {
	system: [name => `Copied ${name} to the system clipboard.`, 'good'],
	tmux: [name => `Copied ${name} to the tmux buffer.`, 'good'],
	terminal: [name => `Sent ${name} to the terminal (OSC 52); also printed on exit.`, 'good'],
	none: [name => `No clipboard works here: ${name} will be printed on exit.`, 'warning'],
};

export async function copy(store: Store, {name, take}: Copyable): Promise<void> {
	const taken = take(store);
	if (store.state.screen === 'copy') store.set({screen: 'main'});
	if (!taken) {
		store.say(`Nothing to copy as ${name}.`);
		return;
	}

	const [receipt, style] = receipts[await store.host.copy(taken.text)];
	store.set({
		message: [
			{text: receipt(name), style},
			{text: ` ${taken.caveat ?? ''}`, style: 'warning'},
		],
	});
}
