import { spawnSync } from 'node:child_process';

/** What a command prints as JSON. */
export function run(...args: string[]) {
  return JSON.parse(
    spawnSync(process.execPath, ['bin/panelwright.js', ...args, '--format', 'json'], { encoding: 'utf8' }).stdout,
  );
}
