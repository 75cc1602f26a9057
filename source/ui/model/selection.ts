import {correctedList} from '../../advice/corrected-list.js';
import {
	type Choice,
	type Correction,
	correctionFor,
	correctionsOf,
	isPossible,
} from '../../advice/corrections.js';
import {type Finding, findingsOf} from '../../advice/findings.js';
import {argvOf} from '../../advice/stretches.js';
import type {Trace} from '../../argv/trace.js';
import {type CommandLine, commandLine} from '../../bazel/command-line.js';
import {inspect} from '../../bazel/inspect.js';
import type {AttributeReport, Entry, Lens, Report} from '../../bazel/report.js';
import type {Workspace} from '../../bazel/workspace.js';

/** An entry, and where it stands in its attribute. */
export type Item = {
	readonly attribute: AttributeReport;
	readonly entry: Entry;
	readonly index: number;
	readonly finding?: Finding;
};

export type Corrected = ReturnType<typeof correctedList>;

export function reportFor(workspace: Workspace, label: string, lens: Lens): Report | undefined {
	if (!label.includes('//')) return workspace.rc.reports().find(report => report.label === label);
	const target = workspace.findTarget(label);
	return target && inspect(target, lens);
}

/** What today's Bazel makes of an entry, if a what-if policy makes something else of it. */
export function todayOf(attribute: AttributeReport, entry: Entry): Trace | undefined {
	if (attribute.policy === 'bazel') return undefined;
	const today = attribute.trace(entry.trace.value, 'bazel', entry);
	const outcome = (of: Trace): string => JSON.stringify(of.fault ? 'error' : argvOf(of));
	return outcome(today) === outcome(entry.trace) ? undefined : today;
}

export function isSerious(finding: Finding | undefined): boolean {
	return finding !== undefined && finding.severity !== 'note';
}

/** Whether a correction would write the entry in any other way. */
export function hasChoice({entry}: Item, options: readonly Correction[]): boolean {
	return options.some(
		option =>
			isPossible(option) && (option.values.length !== 1 || option.values[0] !== entry.trace.value),
	);
}

/** The target on show. Moving among its entries works nothing out again. */
export class Selection {
	readonly items: readonly Item[];
	readonly #corrected = new Map<string, Corrected>();
	#commandLine: CommandLine | undefined;

	/** @param choices What was chosen so far, in any target. They outlive a reload. */
	constructor(
		readonly report: Report,
		private readonly workspace: Workspace,
		private readonly lens: Lens,
		private readonly choices: Map<string, Choice>,
	) {
		this.items = report.attributes.flatMap(attribute => {
			const findings = new Map(
				findingsOf(attribute, report).map(finding => [finding.entry, finding]),
			);
			return attribute.entries.map((entry, index) => ({
				attribute,
				entry,
				index,
				finding: findings.get(entry),
			}));
		});
	}

	get commandLine(): CommandLine | undefined {
		this.#commandLine ??= commandLine(this.workspace, this.report, this.lens);
		return this.#commandLine;
	}

	optionsOf({attribute, entry}: Item): ReturnType<typeof correctionsOf> {
		return correctionsOf(attribute, entry, this.report);
	}

	correctionOf(item: Item): Correction {
		return correctionFor(
			item.attribute,
			item.entry,
			this.choices.get(this.#keyOf(item)),
			this.report,
		);
	}

	choose(item: Item, choice: Choice): void {
		this.choices.set(this.#keyOf(item), choice);
		this.#corrected.clear();
	}

	corrected(attribute: AttributeReport, item?: Item, withHelpers = false): Corrected {
		// Only through a macro can there be several lists for the cursor to choose among.
		const focus = this.report.macro && item?.finding ? item.index : undefined;
		const key = `${attribute.name} ${focus} ${withHelpers}`;
		const corrected =
			this.#corrected.get(key) ??
			correctedList(attribute, this.#choicesIn(attribute), {
				focus,
				withHelpers,
				report: this.report,
			});
		this.#corrected.set(key, corrected);
		return corrected;
	}

	#choicesIn(attribute: AttributeReport): Map<number, Choice> {
		const choices = new Map<number, Choice>();
		for (const item of this.items) {
			const choice = this.choices.get(this.#keyOf(item));
			if (choice && item.attribute === attribute) choices.set(item.index, choice);
		}

		return choices;
	}

	#keyOf({attribute, index, entry}: Item): string {
		return `${this.report.label} ${attribute.name} ${index} ${entry.trace.value}`;
	}
}
