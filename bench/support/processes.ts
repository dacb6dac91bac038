import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const PANELWRIGHT = fileURLToPath(new URL('../../bin/panelwright.js', import.meta.url));

export interface Cost {
  readonly seconds: number;
  /** The peak of resident memory. */
  readonly megabytes: number;
}

/** Runs Node with these arguments. A run that fails, or does not print what `expected` matches, is no measurement. */
export function costOf(args: readonly string[], expected: RegExp): Cost {
  const start = performance.now();
  const { status, stdout, stderr, output } = spawnSync(
    process.execPath,
    ['--import', new URL('usage.js', import.meta.url).href, ...args],
    { encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe', 'pipe'], maxBuffer: 2 ** 28 },
  );
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0 || !expected.test(stdout))
    throw new Error(`${args.join(' ')} ended with ${status}. Expected ${expected}:\n${stdout.slice(-500)}${stderr}`);
  return { seconds, megabytes: Number(output[3]) / 1024 };
}

/** Takes the measurements in turn, so that a slow spell of the machine falls on all of them. */
export function inRounds<K extends string, T>(rounds: number, measures: Record<K, () => T>): Record<K, T[]> {
  const taken = Object.entries<() => T>(measures).map(([name, measure]) => ({ name, measure, results: [] as T[] }));
  for (let round = 0; round < rounds; round++) for (const { measure, results } of taken) results.push(measure());
  return Object.fromEntries(taken.map(({ name, results }) => [name, results])) as Record<K, T[]>;
}
