import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

/** Bundles the command line and the server's entry. SvelteKit builds the pages and routes, into `build/`. */
export default defineConfig({
  publicDir: false,
  resolve: { alias: { $lib: fileURLToPath(new URL('src/lib', import.meta.url)) } },
  build: {
    ssr: 'src/cli/main.ts',
    outDir: 'dist',
    target: 'node20',
    rolldownOptions: { output: { entryFileNames: 'cli.js', chunkFileNames: '[name]-[hash].js' } },
  },
});
