import {traceAlone} from '../../argv/trace-entry.js';

type RunUnder = {
	readonly words: readonly string[];
	/** Whether the first word names a target rather than a command. */
	readonly isLabel: boolean;
	readonly error?: string;
};

/** Bazel tokenizes the value of `--run_under` as it reads the flag, even if a shell gets it later. */
export function parseRunUnder(value: string): RunUnder {
	const {words, fault} = traceAlone(value, 'bourne');
	if (words.length === 0) {
		return {
			words: [],
			isLabel: false,
			error: fault ? `Not a valid command prefix ${fault.message}` : 'Empty command',
		};
	}

	return {words: words.map(word => word.text), isLabel: /^(\/\/|@)/.test(words[0]!.text)};
}
