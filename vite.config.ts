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

export default defineConfig({
  plugins: [panelwrightServer, sveltekit()],
  worker: { format: 'es' },
  test: {
    include: ['src/**/*.test.ts', 'tests/**/*.test.ts'],
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
