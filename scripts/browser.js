import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';

const ON_PATH = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
  'chromium-headless-shell',
];
const ON_WINDOWS = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
const ON_MACOS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];

function installed() {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA, 'PROGRAMFILES(X86)': programFiles32 } = process.env;
  return [
    chromium.executablePath(),
    ...PATH.split(delimiter).flatMap((folder) => ON_PATH.map((name) => join(folder, name))),
    ...[PROGRAMFILES, programFiles32, LOCALAPPDATA].flatMap((folder) =>
      folder ? ON_WINDOWS.map((path) => join(folder, path)) : [],
    ),
    ...ON_MACOS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
  ].find((path) => existsSync(path));
}

/** The path of a Chromium, Chrome or Edge. Without one it downloads Playwright's, or exits and says what to do. */
export function findBrowser() {
  const chosen = process.env.PANELWRIGHT_BROWSER;
  if (!chosen && !installed()) {
    const playwright = fileURLToPath(import.meta.resolve('@playwright/test/cli'));
    spawnSync(process.execPath, [playwright, 'install', 'chromium', '--no-shell'], { stdio: 'inherit' });
  }
  const browser = chosen || installed();
  if (browser && existsSync(browser)) return browser;
  console.error(
    chosen
      ? `PANELWRIGHT_BROWSER is ${chosen}, which does not exist.`
      : 'The tests need a browser: install Chrome, Edge or Chromium (on Debian, "apt install chromium"), or set PANELWRIGHT_BROWSER to the path of one.',
  );
  process.exit(2);
}
