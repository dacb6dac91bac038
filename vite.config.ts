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

/** Most projects have neither a cockpit nor mechanics. All the code for those is reached through these alone. */
const ON_DEMAND = [
  'src/lib/editor/cockpit/parts.ts',
  'src/lib/editor/components/mechanics/MechanicsView.svelte',
  'src/lib/model/checks/mechanics.ts',
  'src/lib/runtime/systems/mechanics/engine/index.ts',
];

/** Gives the files that only some projects need a name, by which the service worker leaves them out. */
function nameOnDemandFiles(): Plugin {
  const isGate = (id: string): boolean => ON_DEMAND.some((gate) => id.replaceAll('\\', '/').endsWith(gate));
  const marked = (pattern: string): string => pattern.replace(/[^/]*$/, 'on-demand.$&');
  let usual = new Set<string>();
  return {
    name: 'panelwright-on-demand-files',
    buildEnd() {
      usual = new Set([...this.getModuleIds()].filter((id) => this.getModuleInfo(id)?.isEntry));
      for (const id of usual) {
        const { importedIds = [], dynamicallyImportedIds = [] } = this.getModuleInfo(id) ?? {};
        for (const next of [...importedIds, ...dynamicallyImportedIds]) if (!isGate(next)) usual.add(next);
      }
    },
    outputOptions(options) {
      const { chunkFileNames: chunk, assetFileNames: asset } = options;
      if (typeof chunk !== 'string' || typeof asset !== 'string' || !chunk.includes('/immutable/')) return null;
      // The bundler's own helpers are imported by no module.
      const isOnDemand = (ids: string[]): boolean =>
        ids.every((id) => !usual.has(id)) && ids.some((id) => !id.startsWith('\0'));
      return {
        ...options,
        chunkFileNames: ({ moduleIds }) => (isOnDemand(moduleIds) ? marked(chunk) : chunk),
        assetFileNames: ({ originalFileNames }) => (originalFileNames.some(isGate) ? marked(asset) : asset),
      };
    },
  };
}

const TESTS = (process.env.VITEST ? ['src', 'tests'] : []).flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.test.ts'))
    .map((file) => `${folder}/${file.replaceAll('\\', '/')}`),
);
/** These replace a module, and so need them all loaded afresh. For the others that would take longer than their tests. */
const MOCKING = TESTS.filter((file) => /vi\.(mock|hoisted)\(/.test(readFileSync(file, 'utf8')));

export default defineConfig({
  plugins: [panelwrightServer, sveltekit(), nameOnDemandFiles()],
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
