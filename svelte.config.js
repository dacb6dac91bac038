import adapter from '@sveltejs/adapter-node';

/** @type {import('@sveltejs/kit').Config} */
export default {
  compilerOptions: { runes: true },
  kit: {
    adapter: adapter({ precompress: false, envPrefix: 'PANELWRIGHT_HTTP_' }),
    // The service worker answers every address with one kept page, whose links must not depend on where it is.
    paths: { relative: false },
    csp: {
      mode: 'hash',
      directives: {
        'default-src': ['self'],
        // Jolt is WebAssembly. This lets no text be run as script.
        'script-src': ['self', 'wasm-unsafe-eval'],
        // Svelte and the panes set style attributes.
        'style-src': ['self', 'unsafe-inline'],
        'img-src': ['self', 'blob:', 'data:'],
        'font-src': ['self', 'data:'],
        'object-src': ['none'],
        'base-uri': ['none'],
        'form-action': ['self'],
        'frame-ancestors': ['none'],
      },
    },
    typescript: {
      // Types are checked on the source and its scripts; tests need no annotations.
      config: (config) => ({
        ...config,
        include: [...config.include.filter((path) => !/^\.\.\/tests?\//.test(path)), '../scripts/**/*.ts'],
        exclude: [...config.exclude, '../src/**/*.test.ts'],
      }),
    },
  },
};
