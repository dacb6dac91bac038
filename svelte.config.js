import adapter from '@sveltejs/adapter-node';

/** @type {import('@sveltejs/kit').Config} */
export default {
  compilerOptions: { runes: true },
  kit: {
    adapter: adapter({ precompress: false, envPrefix: 'PANELWRIGHT_HTTP_' }),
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
