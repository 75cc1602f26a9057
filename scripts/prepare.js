/*
Builds the program when npm packs it, installs it from git, or installs its dependencies.

For `npm install --global GIT_URL`, npm prepares its temporary clone with an inner `npm install` that
wrongly inherits `--global`. That installs none of what the build needs, and leaves a link to the
clone where the package should go. Both are put right here.
*/
import {execSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';

const {env} = process;

if (!fs.existsSync('node_modules/esbuild')) {
	execSync(
		'npm ci --no-global --location=project --prefix=. --include=dev --ignore-scripts --no-audit',
		{
			stdio: 'inherit',
		},
	);
}

const isTemporaryClone = env._PACOTE_NO_PREPARE_ !== undefined;
if (isTemporaryClone && env.npm_config_global_prefix) {
	const modules = process.platform === 'win32' ? 'node_modules' : 'lib/node_modules';
	const installed = path.join(env.npm_config_global_prefix, modules, env.npm_package_name);
	if (fs.existsSync(installed) && fs.realpathSync(installed) === fs.realpathSync('.')) {
		fs.unlinkSync(installed);
		fs.mkdirSync(installed);
	}
}

await import('./build.js');
