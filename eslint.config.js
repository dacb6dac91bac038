import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** What each part of `src` may import from the others. See docs/architecture.md. */
const MAY_IMPORT = {
  model: [],
  formats: ['model'],
  kinds: ['model'],
  render: ['model', 'kinds', 'formats'],
  runtime: ['model', 'kinds', 'formats'],
  project: ['model', 'formats'],
  collab: ['model'],
  live: ['model', 'kinds', 'runtime'],
  disk: ['model', 'formats', 'project'],
  import: ['model', 'kinds', 'formats', 'project', 'disk'],
  server: ['model', 'kinds', 'runtime', 'formats', 'project', 'collab', 'live', 'disk', 'import'],
  editor: ['model', 'kinds', 'formats', 'render', 'runtime', 'collab', 'live'],
};
const PARTS = [...Object.keys(MAY_IMPORT), 'cli'];
const NEEDS_NODE = ['disk', 'import', 'server', 'cli'];
const LIBRARIES = { editor: ['konva', 'svelte'], collab: ['yjs'], server: ['yjs'] };

function boundary(part, folder, allowed) {
  const forbidden = PARTS.filter((other) => other !== part && !allowed.includes(other));
  const libraries = ['konva', 'svelte', 'yjs'].filter((name) => !LIBRARIES[part]?.includes(name));
  const patterns = [
    { regex: `^(\\$lib/|(\\.\\./)+(lib/)?)(${forbidden.join('|')})(/|$)`, message: `${part} may not import this.` },
    { regex: `^(${libraries.join('|')})(/|$)`, message: `${part} stays free of this library.` },
    ...(NEEDS_NODE.includes(part) ? [] : [{ regex: '^node:', message: `${part} also runs in the browser.` }]),
  ];
  return {
    files: [`${folder}/**`],
    ignores: ['**/*.test.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['.svelte-kit', 'build', 'dist', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['src/**/*.ts', 'src/**/*.svelte'],
    ignores: ['**/*.test.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  Object.entries(MAY_IMPORT).map(([part, allowed]) => boundary(part, `src/lib/${part}`, allowed)),
  boundary(
    'cli',
    'src/cli',
    PARTS.filter((part) => part !== 'editor'),
  ),
);
