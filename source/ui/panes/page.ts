/* Every screen but the main one is a page of lines that scrolls. */
import {diffOf} from '../../advice/write.js';
import {shellLine} from '../../argv/quote.js';
import {commandLine} from '../../bazel/command-line.js';
import {counted, type Line, pad, piece, type Style, truncate} from '../../view/line.js';
import {commandLines, problemLines, severityMarks} from '../../view/report.js';
import {legend, placeOf} from '../../view/trace.js';
import {type Binding, bindingsFor, groups} from '../keys.js';
import type {Screen, Store} from '../model/store.js';
import type {Size} from '../system/terminal.js';
import {noteLines, runTogether} from './corrected.js';
import {detailTitle, fact, factLines, factsOf} from './detail.js';
import {playgroundLines} from './playground.js';
import {changeMark, hanging, joined, styled} from './section.js';

type Page = {readonly title: Line; readonly lines: readonly Line[]};

const mostLabels = 8;

function indented(lines: readonly Line[], width: number): Line[] {
	return lines.flatMap(line => hanging(styled(' '), line, width));
}

export function keyNames({runs}: Binding): string[] {
	return Object.keys(runs);
}

const marksLegend = joined([
	[severityMarks.error, {text: ' Bazel rejects it'}],
	[severityMarks.warning, {text: ' likely a mistake'}],
	[severityMarks.note, {text: ' looks deliberate'}],
	[severityMarks.partial, {text: ' partly unknown'}],
	[changeMark, {text: ' the policy changes it'}],
	[{text: '[a b]'}, {text: ' one argument'}],
]);

function helpPage(_store: Store, width: number): Page {
	const keyLines = groups.flatMap(({title, bindings}) => [
		styled(` ${title}`, 'bold'),
		...bindings.flatMap(binding => hanging(pad(styled(`  ${keyNames(binding).join(' ')}`, 'accent'), 20), styled(binding.help), width)),
	]);
	return {title: styled('Help', 'accent'), lines: [...keyLines, styled(' Marks', 'bold'), ...indented([legend, marksLegend], width)]};
}

function entryPage({selection, item}: Store, width: number): Page {
	if (!selection || !item) return {title: [], lines: []};
	const corrected = selection.corrected(item.attribute, item);
	const list = indented(corrected.text.split('\n').map(line => [piece(line)]), width);
	return {
		title: joined([[piece(selection.report.label, 'accent')], detailTitle(item)]),
		lines: [...factLines(factsOf(selection, item), width), [], styled(' Corrected', 'bold'), ...noteLines(corrected, width), ...list],
	};
}

function commandPage({workspace, selection, lens}: Store, width: number): Page {
	const title = joined([styled('Command line', 'accent'), selection ? [piece(selection.report.label, 'bold')] : []]);
	const line = selection && commandLine(workspace, selection.report, lens);
	const typed = (words: readonly string[]): Line => (words.length > 0 ? [piece(shellLine(words))] : styled('none', 'dim'));
	const settings = factLines([fact('command', styled(`bazel ${lens.command ?? selection?.report.command ?? 'run'}`)), fact('flags', typed(lens.invocation.flags)), fact('after --', typed(lens.words))], width);
	if (!line) return {title, lines: [...settings, [], styled(' Only a binary or a test has a command line.')]};

	const remarks = [
		...(line.error ? [[severityMarks.error, piece(` ${line.error}`)]] : []),
		...line.unknown.map(reason => [severityMarks.partial, piece(` ${reason}`)]),
		...line.notes.map(note => [severityMarks.note, piece(` ${note}`)]),
	];
	const shell = line.error ? [] : [[piece(line.shell, 'bold')], []];
	return {title, lines: [...settings, [], ...indented([...shell, ...commandLines(line), [], ...remarks], width)]};
}

function problemsPage({catalog}: Store, width: number): Page {
	const {problems, packages} = catalog.tally;
	const lines = problems.flatMap(problem => [...(problem.package ? [[piece(problem.package, 'accent')]] : []), ...problemLines(problem), []]);
	return {
		title: joined([styled('Failed to load', 'accent'), styled(counted(problems.length, 'problem'), 'dim')]),
		lines: indented(problems.length > 0 ? lines : [styled(`Nothing failed, in ${counted(packages, 'package')}.`, 'good')], width),
	};
}

function copyPage(store: Store, width: number): Page {
	const lines = bindingsFor(store.state).flatMap(binding => {
		if (!binding.copies) return [];
		const text = binding.copies.take(store)?.text;
		const preview = text === undefined ? styled('not for this target', 'unknown') : [piece(runTogether(text).slice(0, width * 4), 'dim')];
		return [[{text: ` ${keyNames(binding)[0]}  `, style: 'accent'}, {text: binding.copies.name}], truncate([{text: '    '}, ...preview], width), []] satisfies Line[];
	});
	return {title: styled('Copy', 'accent'), lines};
}

function diffStyle(line: string): Style {
	if (/^(?:\+{3}|-{3}) /.test(line)) return 'bold';
	return ({'+': 'added', '-': 'removed', '@': 'dim'} as const)[line[0] as '+'] ?? 'plain';
}

function confirmPage({state: {plan}}: Store, width: number): Page {
	const {changes, edited, byHand} = plan!;
	const labels = [...new Set(edited.flatMap(({labels}) => labels))];
	const effect = labels.length > 0
		? [severityMarks.warning, piece(` This changes the argv of ${counted(labels.length, 'target')}: ${labels.slice(0, mostLabels).join(' ')}`), {text: labels.length > mostLabels ? ' …' : ''}]
		: styled('Every target keeps its argv.', 'good');
	const manual = byHand.map(({span, reason}) => [severityMarks.warning, {text: ` By hand at ${placeOf(span)}: `, style: 'bold'} as const, piece(reason)]);
	const diff = diffOf(changes).trimEnd().split(/\r?\n/).map(line => [piece(line, diffStyle(line))]);
	return {
		title: styled(changes.length > 0 ? `Apply to ${counted(changes.length, 'file')}?` : 'Nothing can be applied', 'accent'),
		lines: indented([...manual, ...(changes.length > 0 ? [effect, [], ...diff] : [])], width),
	};
}

const pages: Record<Exclude<Screen, 'main'>, (store: Store, width: number) => Page> = {
	help: helpPage,
	entry: entryPage,
	command: commandPage,
	problems: problemsPage,
	copy: copyPage,
	confirm: confirmPage,
	playground: (store, width) => ({
		title: joined([styled('Playground', 'accent'), styled(store.state.isReversed ? 'argv → list' : 'string → argv', 'bold')]),
		lines: playgroundLines(store, width),
	}),
};

/** The room inside the page's box. */
export function pageSize({columns, rows}: Size): Size {
	return {columns: columns - 3, rows: rows - 5};
}

export function pageOf(store: Store): Page {
	const {screen, size} = store.state;
	return pages[screen as keyof typeof pages](store, pageSize(size).columns);
}
