/* The findings that `check` and `fix` work on: those of the patterns, the rc files and the chosen codes. */
import {codes, isCode} from '../advice/codes.js';
import {findingsOf, type Finding} from '../advice/findings.js';
import {hasAttributes, inspect} from '../bazel/inspect.js';
import type {Target} from '../bazel/package.js';
import type {AttributeReport, Lens, Problem, Report} from '../bazel/report.js';
import {UsageError} from '../bazel/usage-error.js';
import type {Workspace} from '../bazel/workspace.js';
import {suggestion} from './arguments/suggest.js';
import type {Context, Flags} from './context.js';
import {scan} from './scan.js';

export type Sighting = {readonly report: Report; readonly attribute: AttributeReport; readonly finding: Finding};

export type Coverage = {readonly problems: Problem[]; readonly targets: number; readonly partial: number};

const severities = new Set(['error', 'warning', 'note']);

function filterFor({select, ignore}: Flags): (finding: Finding) => boolean {
	const stranger = [...select, ...ignore].find(name => !isCode(name) && !severities.has(name));
	if (stranger !== undefined) throw new UsageError(`no finding has the code '${stranger}'${suggestion(stranger, Object.keys(codes))}`);
	const isIn = (names: readonly string[], {code, severity}: Finding): boolean => names.includes(code) || names.includes(severity);
	return finding => (select.length === 0 || isIn(select, finding)) && !isIn(ignore, finding);
}

function sightingsIn(report: Report): Sighting[] {
	return report.attributes.flatMap(attribute => findingsOf(attribute, report).map(finding => ({report, attribute, finding})));
}

/** A label that another branch cannot find is an error only if it is still missing with that branch taken. */
function inOtherBranches(target: Target, {attributes}: Report, lens: Lens): Sighting[] {
	const doubted = attributes
		.flatMap(({entries}) => entries)
		.filter(({branch, trace}) => branch && !branch.isTaken && trace.fault?.code === 'bad-location');
	return [...new Set(doubted.map(({branch}) => branch!.condition))].flatMap(condition =>
		sightingsIn(inspect(target, {...lens, branches: [condition]})).filter(
			({finding: {code, entry}}) => code === 'bad-location' && entry?.branch?.condition === condition,
		),
	);
}

export async function visitFindings(context: Context, workspace: Workspace, visit: (sighting: Sighting) => void): Promise<Coverage> {
	const {lens} = context;
	const isWanted = filterFor(context.flags);
	const take = (sightings: readonly Sighting[]): void => {
		for (const sighting of sightings) if (isWanted(sighting.finding)) visit(sighting);
	};

	const problems = workspace.problems(lens.invocation);
	let targets = 0;
	let partial = 0;
	if (lens.attributes === 'all' || lens.attributes.includes('bazelrc')) {
		for (const report of workspace.rc.reports()) take(sightingsIn(report));
	}

	for await (const found of scan(context, workspace)) {
		if (found.problem) problems.push(found.problem);
		for (const target of found.targets) {
			if (!hasAttributes(target, lens.attributes)) continue;
			const report = inspect(target, lens);
			targets++;
			if (report.attributes.some(({status}) => status === 'partial')) partial++;
			take(sightingsIn(report));
			take(inOtherBranches(target, report, lens));
		}
	}

	return {problems, targets, partial};
}
