import fs from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {expect, test} from 'vitest';

const source = fileURLToPath(new URL('../source', import.meta.url));
const engine = ['starlark', 'argv'];

const mayImport = {
	starlark: [],
	argv: [],
	bazel: engine,
	advice: [...engine, 'bazel'],
	view: [...engine, 'bazel', 'advice'],
	commands: [...engine, 'bazel', 'advice', 'view'],
	ui: [...engine, 'bazel', 'advice', 'view', 'commands', 'ink', 'react'],
};

function importsOf(layer) {
	const files = fs.readdirSync(path.join(source, layer), {recursive: true});
	return files
		.filter(file => /\.tsx?$/.test(file))
		.flatMap(file => {
			const from = path.join(source, layer, file);
			const targets = fs
				.readFileSync(from, 'utf8')
				.matchAll(/(?:from |import\()'(\.[^']+|ink|react)'/g);
			return [...targets].map(([, target]) => {
				const inSource = path.relative(source, path.resolve(path.dirname(from), target));
				return {file, layer: target.startsWith('.') ? inSource.split(path.sep)[0] : target};
			});
		});
}

test.each(fs.readdirSync(source))('%s imports only from the layers beneath it', layer => {
	const allowed = new Set([layer, ...mayImport[layer]]);
	const imports = importsOf(layer);
	expect(imports.length).toBeGreaterThan(0);
	expect(imports.filter(found => !allowed.has(found.layer))).toEqual([]);
});
