import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };

/**
 * Node takes longer to find and link the files of these than to run them. A library that loads native code, or a file
 * that lies beside it, would break in the bundle.
 */
const BUNDLED = [
  'chokidar',
  'color-name',
  'commander',
  'devalue',
  'diff',
  'env-paths',
  'fast-png',
  'fastest-levenshtein',
  'fflate',
  'gl-matrix',
  'jpeg-js',
  'jsep',
  'lib0',
  'prom-client',
  'smol-toml',
  'toml-eslint-parser',
  'valibot',
  'y-protocols',
  'yjs',
];

/**
 * Bundles the command line with the server's entry, and the process in which the server imports. SvelteKit builds the
 * pages and routes, into `build/`.
 */
export default defineConfig({
  publicDir: false,
  resolve: { alias: { $lib: fileURLToPath(new URL('src/lib', import.meta.url)) } },
  ssr: { noExternal: true, external: Object.keys(manifest.dependencies).filter((name) => !BUNDLED.includes(name)) },
  build: {
    ssr: true,
    outDir: 'dist',
    target: 'node20',
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', 'import-worker': 'src/lib/import/worker.ts' },
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});
