import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { panelwright } from '../support/cli';

const EXAMPLES = fileURLToPath(new URL('../../examples', import.meta.url));

it.each(readdirSync(EXAMPLES))('%s has neither errors nor warnings', (name) => {
  expect(JSON.parse(panelwright(['check', join(EXAMPLES, name), '--format', 'json']).stdout)).toEqual({ problems: [] });
});

it.each(readdirSync(EXAMPLES))('%s has cases, and passes them', (name) => {
  const { status, stdout } = panelwright(['test', join(EXAMPLES, name)]);
  expect(stdout).toMatch(/^([1-9]\d*) of \1 passed\.$/m);
  expect(status).toBe(0);
});
