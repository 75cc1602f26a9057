import {wrap, type Line} from '../../view/line.js';
import {commandNames, commandTable, type CommandName} from './command-table.js';
import {bazelFlags, ownFlags, type OwnFlag} from './flag-table.js';

const pageWidth = 80;

function heading(text: string): Line[] {
	return [[], [{text, style: 'bold'}]];
}

/** A term, and its description wrapped beside it. */
function item(term: string, description: string, indent: number): Line[] {
	return wrap([{text: description}], pageWidth - indent).map(([part], index) => [
		{text: index === 0 ? `  ${term}`.padEnd(indent) : ' '.repeat(indent), style: 'accent'},
		{text: part!.text.trimEnd()},
	]);
}

function flagLines(isWanted: (flag: OwnFlag) => boolean): Line[] {
	return [...ownFlags]
		.filter(([, flag]) => isWanted(flag))
		.flatMap(([name, {short, value, choices, help}]) => {
			const term = `${short ? `-${short}, ` : ''}--${name}${value ? ` ${value}` : ''}`;
			return item(term, choices ? `${choices.join(', ')}. ${help}` : help, 24);
		});
}

function bazelFlagLines(): Line[] {
	const names = [...bazelFlags.keys()].map(name => `--${name}`);
	return [
		...heading("Bazel's flags, in Bazel's spelling"),
		...item('', `-c ${names.join(' ')} --incompatible_* --experimental_* --//pkg:flag=value`, 2),
	];
}

function exampleLines(command: CommandName): Line[] {
	const {examples} = commandTable[command];
	return [
		...heading('Examples'),
		...examples.map(text => [{text: `  argscope ${text}`.trimEnd()}]),
	];
}

function usageOf(command: CommandName): string {
	return [command === 'inspect' ? '' : command, commandTable[command].operands].join(' ').trim();
}

export function generalHelp(description: string): Line[] {
	return [
		[{text: description}],
		...heading('Usage: argscope [COMMAND] [FLAG…]'),
		...commandNames.flatMap(name => item(usageOf(name), commandTable[name].summary, 26)),
		[],
		...item('', commandTable.inspect.details, 2),
		...heading('Flags'),
		...flagLines(({commands}) => !commands),
		...item('', 'Some commands have more: see argscope COMMAND --help', 2),
		...bazelFlagLines(),
		...exampleLines('inspect'),
		...heading('Exit status'),
		...item('', '0 fine; 1 findings, a diff to apply or a disagreement; 2 bad usage', 2),
	];
}

export function commandHelp(command: CommandName): Line[] {
	const {summary, details} = commandTable[command];
	return [
		[{text: `Usage: argscope ${usageOf(command)}`, style: 'bold'}],
		[],
		...item('', `${summary}. ${details}`, 2),
		...heading('Flags'),
		...flagLines(({commands}) => commands?.includes(command) === true),
		...flagLines(({commands}) => !commands),
		...item('', "Bazel's own flags are listed in argscope --help", 2),
		...exampleLines(command),
	];
}
