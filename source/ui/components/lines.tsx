import {Text} from 'ink';
import {createContext, type ReactNode, useContext} from 'react';
import {type Line, truncate} from '../../view/line.js';
import {type Painter, plainText} from '../../view/paint.js';

export const PaintContext = createContext<Painter>(plainText);

type Props = {readonly lines: readonly Line[]; readonly width: number};

/** Lines, cut to the width here because Ink miscounts wide characters when it cuts. */
export function Lines({lines, width}: Props): ReactNode {
	const paint = useContext(PaintContext);
	return <Text>{lines.map(line => paint(truncate(line, width)) || ' ').join('\n')}</Text>;
}
