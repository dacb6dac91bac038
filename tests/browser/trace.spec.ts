import { resolve } from 'node:path';
import { runInThisContext } from 'node:vm';
import { expect, test } from '@playwright/test';
import { build } from 'vite';

test('a flight with every kind of system gives the same trace in the browser as in Node, to the last digit', async ({
  page,
}) => {
  const built = await build({
    configFile: false,
    logLevel: 'error',
    resolve: { alias: { $lib: resolve('src/lib') } },
    define: { 'process.env': '{}', 'process.cwd': '(() => "")' },
    build: {
      write: false,
      minify: false,
      lib: { entry: 'tests/systems/flight.ts', name: 'flight', formats: ['iife'] },
    },
  });
  const [{ code }] = [built].flat().flatMap((result) => ('output' in result ? [result.output[0]] : []));
  const script = `(() => { ${code}; return [1, 2, 3].map(flight.traceOf).join(); })()`;
  const inNode: string = runInThisContext(script);
  expect(inNode.length).toBeGreaterThan(500_000);
  const inBrowser = (await page.evaluate<string>(script)).split('\n');
  expect(
    inNode
      .split('\n')
      .filter((line, index) => line !== inBrowser[index])
      .slice(0, 5),
  ).toEqual([]);
});
