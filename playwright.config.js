import { defineConfig } from '@playwright/test';
import './bin/optimise-later.js';
import { findBrowser } from './scripts/browser.js';

const LONGEST = 'undo.spec.ts';

export default defineConfig({
  timeout: 120_000,
  expect: { timeout: 15_000 },
  // Each test has a server and a folder of its own. More would only take turns on a small machine.
  workers: 2,
  forbidOnly: true,
  reporter: 'list',
  use: {
    viewport: { width: 1600, height: 900 },
    // It would fetch the whole editor once more for each test. The tests of offline work allow it.
    serviceWorkers: 'block',
    actionTimeout: 15_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: findBrowser(),
      // A page lasts seconds here, too short to repay optimising all but its hottest code.
      args: ['--js-flags=--invocation-count-for-maglev=10000 --invocation-count-for-turbofan=60000'],
    },
  },
  projects: [
    // Files start in the order of their names, which would leave the longest to run alone at the end.
    { name: 'editor', testDir: 'tests/browser', testMatch: LONGEST },
    { name: 'editor', testDir: 'tests/browser', testIgnore: LONGEST },
    // Apart from the others, because it needs the npm registry and builds the package again.
    { name: 'install', testDir: 'tests/install', timeout: 420_000, fullyParallel: true },
    { name: 'screenshots', testDir: 'scripts/screenshots', use: { colorScheme: 'dark' } },
  ],
});
