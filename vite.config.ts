import { readdirSync, readFileSync } from 'node:fs';
import type { Server } from 'node:http';
import { sveltekit } from '@sveltejs/kit/vite';
import type { Plugin } from 'vite';
import { defineConfig } from 'vitest/config';

/** Gives `vite dev` the sync sockets and the guard that `panelwright serve` has. */
const panelwrightServer: Plugin = {
  name: 'panelwright-server',
  apply: (_, { command, mode }) => command === 'serve' && mode !== 'test',
  async configureServer(vite) {
    const module = (await vite.ssrLoadModule('/src/lib/server/dev.ts')) as typeof import('./src/lib/server/dev');
    vite.middlewares.use(await module.attachToDevServer(vite.httpServer as Server, vite.config.root));
  },
};

/** Gives the chunks with three.js a name, by which the service worker leaves them out. */
const name3dChunks: Plugin = {
  name: 'panelwright-3d-chunks',
  outputOptions(options) {
    const { chunkFileNames: usual } = options;
    if (typeof usual !== 'string' || !usual.includes('/immutable/')) return null;
    const has3d = (ids: string[]): boolean => ids.some((id) => /[\\/]node_modules[\\/]three[\\/]/.test(id));
    return {
      ...options,
      chunkFileNames: ({ moduleIds }) => (has3d(moduleIds) ? usual.replace(/[^/]*$/, '3d.$&') : usual),
    };
  },
};

const TESTS = (process.env.VITEST ? ['src', 'tests'] : []).flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.test.ts'))
    .map((file) => `${folder}/${file.replaceAll('\\', '/')}`),
);
/** These replace a module, and so need them all loaded afresh. For the others that would take longer than their tests. */
const MOCKING = TESTS.filter((file) => /vi\.(mock|hoisted)\(/.test(readFileSync(file, 'utf8')));

export default defineConfig({
  plugins: [panelwrightServer, sveltekit(), name3dChunks],
  worker: { format: 'es' },
  test: {
    projects: [
      {
        extends: true,
        test: { name: 'plain', include: ['{src,tests}/**/*.test.ts'], exclude: MOCKING, isolate: false },
      },
      { extends: true, test: { name: 'mocking', include: MOCKING } },
    ],
    execArgv: ['--import', new URL('bin/optimise-later.js', import.meta.url).href],
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
