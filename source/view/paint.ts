import {Chalk, type ChalkInstance} from 'chalk';
import type {Line, Style} from './line.js';

export type Painter = (line: Line) => string;

type Environment = Record<string, string | undefined>;

// Only the terminal's own named colours, and neither black nor white, so that any theme works.
function paletteOf(chalk: ChalkInstance): Record<Style, ChalkInstance> {
	return {
		plain: chalk,
		dim: chalk.dim,
		bold: chalk.bold,
		separator: chalk.red.bold,
		quote: chalk.magenta,
		backslash: chalk.magenta.bold,
		variable: chalk.cyan,
		location: chalk.green,
		unknown: chalk.yellow.italic,
		error: chalk.red.bold,
		warning: chalk.yellow.bold,
		note: chalk.cyan,
		good: chalk.green,
		accent: chalk.cyan.bold,
		selected: chalk.inverse,
		added: chalk.green,
		removed: chalk.red,
	};
}

function wantsColour(stream: {readonly isTTY?: boolean}, environment: Environment): boolean {
	if (environment.NO_COLOR) return false;
	if (environment.FORCE_COLOR) return !['0', 'false'].includes(environment.FORCE_COLOR);
	return stream.isTTY === true && environment.TERM !== 'dumb';
}

export function plainText(line: Line): string {
	let text = '';
	for (const piece of line) text += piece.text;
	return text;
}

export function painterFor(stream: {readonly isTTY?: boolean}, environment: Environment): Painter {
	if (!wantsColour(stream, environment)) return plainText;
	const palette = paletteOf(new Chalk({level: 1}));
	return line => line.map(({text, style = 'plain'}) => palette[style](text)).join('');
}
