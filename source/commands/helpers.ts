import {helpersFile} from '../advice/helpers.js';
import {UsageError} from '../bazel/usage-error.js';
import type {Context} from './context.js';

export async function run({operands, flags, out}: Context): Promise<number> {
	if (operands.length > 0)
		throw new UsageError('helpers takes no operand: send its output to a .bzl file');
	if (flags.json) out.json({schemaVersion: 1, text: helpersFile});
	else out.write(helpersFile);
	return 0;
}
