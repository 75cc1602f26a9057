/** `least` wins if it is above `most`, as for a place in an empty list. */
export function clamp(value: number, least: number, most: number): number {
	return Math.max(least, Math.min(value, most));
}
