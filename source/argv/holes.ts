/*
Scanners read a masked copy of their text, of the same length, in which whatever is unknown has
become a filler that means nothing to any of them. No string of bytes can hold the filler.
*/
export const filler = '\uFFFC';

/** Masks each `⟨name⟩`, whose name may hold quotes, spaces and brackets of its own. */
export function maskHoles(text: string): string {
	if (!text.includes('⟨')) return text;
	return text.replaceAll(/⟨[^⟩]*⟩?/g, hole => filler.repeat(hole.length));
}
