/* What every command is given. */
import type {Lens} from '../bazel/report.js';
import type {Version} from '../bazel/version.js';
import type {Workspace} from '../bazel/workspace.js';
import type {Output} from './output.js';

export type Flags = {
	readonly json: boolean;
	/** `json` with --json, and by default `full`. */
	readonly format: 'full' | 'concise' | 'json' | 'github' | 'sarif';
	/** Finding codes, one an item. */
	readonly select: readonly string[];
	readonly ignore: readonly string[];
	readonly notes: boolean;
	readonly write: boolean;
	readonly unsafe: boolean;
	readonly to?: 'literal' | 'opt-in';
	/** The program that `verify` runs. */
	readonly bazel: string;
};

/** Operands, and the strings in the lens, are strings of bytes. */
export type Context = {
	readonly operands: string[];
	readonly lens: Lens;
	readonly flags: Flags;
	/** Set by --bazel-version. */
	readonly version?: Version;
	readonly out: Output;
	readonly err: Output;
	/** Throws a UsageError outside a workspace. */
	openWorkspace(): Workspace;
};
