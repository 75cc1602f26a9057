import {keyOf} from '../starlark/source.js';
import type {Context, Flags} from './context.js';
import {visitFindings} from './findings-in.js';
import {writeGithub} from './formats/github.js';
import {resultOf, type Result, type Results} from './formats/result.js';
import {writeSarif} from './formats/sarif.js';
import {writeConcise, writeFull} from './formats/text.js';
import {problemJson} from './json.js';
import type {Output} from './output.js';

function writeJson(out: Output, {results, problems}: Results): void {
	out.json({
		schemaVersion: 1,
		problems: problems.map(problem => problemJson(problem)),
		findings: results.map(
			({code, severity, labels, attribute, message, location, branch, argv, fix}) => ({
				code,
				severity,
				labels: [...labels].sort(),
				attribute,
				message,
				location,
				branch,
				argv,
				fix,
			}),
		),
	});
}

const writers: Record<Flags['format'], (out: Output, results: Results) => void> = {
	full: writeFull,
	concise: writeConcise,
	json: writeJson,
	github: writeGithub,
	sarif: writeSarif,
};

const gravity = {note: 0, warning: 1, error: 2};

function byPlace({location: left}: Result, {location: right}: Result): number {
	if (left.file !== right.file) return left.file < right.file ? -1 : 1;
	return left.line - right.line || left.column - right.column;
}

export async function run(context: Context): Promise<number> {
	const {flags, out} = context;
	const places = new Map<string, Result>();
	const coverage = await visitFindings(context, context.openWorkspace(), sighting => {
		const {finding, report} = sighting;
		const key = keyOf(finding.span);
		let result = places.get(key);
		// Where targets treat one string differently, the gravest finding is the one reported.
		if (!result || gravity[finding.severity] > gravity[result.severity]) {
			result = resultOf(sighting);
			places.set(key, result);
		}

		if (finding.severity === result.severity) result.labels.add(report.label);
	});

	const all = [...places.values()].sort(byPlace);
	const grave = all.filter(({severity}) => severity !== 'note');
	const results = flags.notes || flags.select.length > 0 || flags.format === 'json' ? all : grave;
	writers[flags.format](out, {...coverage, results, hiddenNotes: all.length - results.length});
	return grave.length > 0 || coverage.problems.length > 0 ? 1 : 0;
}
