import { node, setUp } from './set-up.js';

setUp();
const { findBrowser } = await import('./browser.js');
const browser = findBrowser();

node(['--import', './bin/optimise-later.js', 'node_modules/vitest/vitest.mjs', 'run']);
node(['node_modules/@playwright/test/cli.js', 'test', '--project', 'editor'], { PANELWRIGHT_BROWSER: browser });
if (!process.env.PANELWRIGHT_CORPUS)
  console.log('The tests on real artwork were skipped, because PANELWRIGHT_CORPUS is not set.');
