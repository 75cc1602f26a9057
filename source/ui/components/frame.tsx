import {Box} from 'ink';
import {Fragment, type ReactNode} from 'react';
import {type Line, truncate, widthOf} from '../../view/line.js';
import type {Pane} from '../panes/main.js';
import {type Section, styled} from '../panes/section.js';
import {Lines} from './lines.js';

function padded(line: Line): Line {
	return widthOf(line) > 0 ? [{text: ' '}, ...line, {text: ' '}] : [];
}

/** A border with a title in it, which Ink's own borders cannot have. */
function ruleOf(
	[start, end]: string,
	{title, aside = []}: Partial<Section> & {title: Line},
	width: number,
): Line {
	const right = width > 20 ? padded(aside) : [];
	const left = padded(truncate(title, width - widthOf(right) - 5));
	const fill = '─'.repeat(Math.max(0, width - 2 - widthOf(left) - widthOf(right)));
	return [
		...styled(start!, 'dim'),
		...left,
		...styled(fill, 'dim'),
		...right,
		...styled(end!, 'dim'),
	];
}

export function Frame({pane: {width, sections}}: {readonly pane: Pane}): ReactNode {
	return (
		<Box flexDirection="column" flexShrink={0} width={width}>
			{sections.map((section, index) => (
				// eslint-disable-next-line react/no-array-index-key
				<Fragment key={index}>
					<Lines lines={[ruleOf(index === 0 ? '╭╮' : '├┤', section, width)]} width={width} />
					<Box>
						<Side height={section.height} />
						<Box width={width - 2}>
							<Lines lines={section.lines.slice(0, section.height)} width={width - 2} />
						</Box>
						<Side height={section.height} />
					</Box>
				</Fragment>
			))}
			<Lines lines={[ruleOf('╰╯', {title: []}, width)]} width={width} />
		</Box>
	);
}

function Side({height}: {readonly height: number}): ReactNode {
	return <Lines lines={Array.from({length: height}, () => styled('│', 'dim'))} width={1} />;
}
