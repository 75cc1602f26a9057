import os from 'node:os';
import path from 'node:path';
import {defineConfig} from 'vitest/config';

const minute = 60_000;

// A home with no .bazelrc in it, so that the user's own flags never reach a test.
const home = path.join(os.tmpdir(), `argscope-test-home-${os.userInfo().username}`);

export default defineConfig({
	test: {
		env: {HOME: home, USERPROFILE: home, BAZELRC: ''},
		globalSetup: 'test/support/global-setup.ts',
		projects: [
			{
				extends: true,
				test: {
					name: 'unit',
					include: ['test/**/*.test.{ts,tsx}'],
					exclude: ['test/real-bazel/**'],
					testTimeout: 2 * minute,
					hookTimeout: 2 * minute,
				},
			},
			{
				extends: true,
				test: {
					name: 'bazel',
					include: ['test/real-bazel/**/*.test.ts'],
					fileParallelism: false,
					sequence: {groupOrder: 1},
					testTimeout: 15 * minute,
					hookTimeout: 15 * minute,
				},
			},
		],
	},
});
