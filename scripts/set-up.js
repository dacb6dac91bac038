// Runs before anything is installed, so it is plain JavaScript and needs only Node.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const BUILD_INPUTS = ['src', 'static', 'package-lock.json', 'svelte.config.js', 'vite.config.ts', 'vite.cli.config.ts'];

/** Runs a script with this Node, which needs no shell and so works the same on Windows. Exits if it fails. */
export function node(args, env = {}) {
  const { status } = spawnSync(process.execPath, args, {
    cwd: ROOT,
    stdio: 'inherit',
    env: { ...process.env, ...env },
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** Says what it is doing in a line, and shows npm's pages of output only if that fails. */
function npm(doing, args) {
  if (!process.env.npm_execpath) {
    console.error('Run this through npm: "npm start" or "npm test".');
    process.exit(2);
  }
  console.log(doing);
  const options = { cwd: ROOT, encoding: 'utf8', maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync(process.execPath, [process.env.npm_execpath, ...args], options);
  if (status === 0) return;
  console.error(`${stdout}${stderr}\n"npm ${args.join(' ')}" failed.`);
  process.exit(status ?? 1);
}

function changedAt(path) {
  const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
  const below = stats?.isDirectory() ? readdirSync(join(ROOT, path)).map((name) => changedAt(join(path, name))) : [];
  return Math.max(stats?.mtimeMs ?? 0, ...below);
}

/** Installs and builds, each only if it is missing or out of date. */
export function setUp() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(
      `Panelwright needs Node 20.19 or later, and this is ${process.version}. Get it from https://nodejs.org.`,
    );
    process.exit(2);
  }
  if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
    npm('Installing, which takes a minute the first time…', [
      'ci',
      '--include=dev',
      '--ignore-scripts',
      '--no-audit',
      '--no-fund',
    ]);
  }
  if (changedAt('dist/cli.js') < Math.max(...BUILD_INPUTS.map(changedAt))) npm('Building…', ['run', 'build']);
}
