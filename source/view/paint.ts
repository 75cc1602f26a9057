import {Chalk, type ChalkInstance} from 'chalk';
import type {Line, Style} from './line.js';

export type Painter = (line: Line) => string;

type Environment = Record<string, string | undefined>;

// No theme's black or white is used. Named yellow, cyan and green vanish on many light themes, so a
// terminal with 256 colours gets middle tones in their place.
function paletteOf(chalk: ChalkInstance): Record<Style, ChalkInstance> {
	const [yellow, cyan, green] =
		chalk.level > 1
			? [chalk.ansi256(166), chalk.ansi256(32), chalk.ansi256(28)]
			: [chalk.yellow, chalk.cyan, chalk.green];
	return {
		plain: chalk,
		dim: chalk.dim,
		bold: chalk.bold,
		separator: chalk.red.inverse,
		quote: chalk.magenta,
		backslash: chalk.magenta.bold,
		variable: cyan,
		location: green,
		unknown: yellow.italic,
		error: chalk.red.bold,
		warning: yellow.bold,
		note: cyan,
		good: green,
		accent: cyan.bold,
		selected: chalk.inverse,
		added: green,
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
	const hasTones = environment.COLORTERM ?? environment.TERM?.includes('256');
	const palette = paletteOf(new Chalk({level: hasTones ? 2 : 1}));
	return line => line.map(({text, style = 'plain'}) => palette[style](text)).join('');
}
