import { spawnSync, type SpawnOptions } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { INDEX, MISSIONS } from './lander';

const BIN = fileURLToPath(new URL('../../bin/panelwright.js', import.meta.url));
export const LANDER = fileURLToPath(new URL('../../examples/lander', import.meta.url));

export interface Result {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Runs the built command line. No input may ever make it show a stack trace. */
export function panelwright(
  args: readonly string[],
  cwd?: string,
  options: Pick<SpawnOptions, 'env' | 'uid' | 'gid'> = {},
): Result {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [BIN, ...args], {
    ...options,
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw error;
  if (/^\s+at .+:\d+:\d+\)?$/m.test(stderr)) throw new Error(`panelwright ${args.join(' ')} crashed:\n${stderr}`);
  return { status, stdout, stderr };
}

export function removeAfterTest(folder: string): string {
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function putFiles(folder: string, files: Record<string, string | Uint8Array>): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** A folder that lasts for one test. Its name has a space and an accent, as many people's folders do. */
export function tempFolder(files: Record<string, string | Uint8Array> = {}): string {
  const folder = removeAfterTest(realpathSync.native(mkdtempSync(join(tmpdir(), 'panelwright tést '))));
  putFiles(folder, files);
  return folder;
}

/** A copy of the example that lasts for one test, with none of its missions built. */
export function copyLander(): string {
  const folder = tempFolder();
  const builds = [INDEX, ...MISSIONS.flatMap((mission) => [mission, `${mission}.toml`])].map((path) =>
    join(LANDER, path),
  );
  cpSync(LANDER, folder, { recursive: true, filter: (path) => !builds.some((build) => path.endsWith(build)) });
  return folder;
}

/** A hash of every file below a folder, hidden ones included, by its path with forward slashes. */
export function fingerprints(folder: string): Record<string, string> {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return Object.fromEntries(
    files.map(({ parentPath, name }) => [
      relative(folder, join(parentPath, name)).replaceAll(sep, '/'),
      createHash('sha1')
        .update(readFileSync(join(parentPath, name)))
        .digest('hex'),
    ]),
  );
}
