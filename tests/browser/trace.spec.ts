import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { build } from 'vite';

const FLIGHTS = [
  ['a flight with every kind of system', 'tests/systems/flight.ts', [1, 2, 3], 500_000],
  ['a traverse with every kind of mechanics', 'tests/mechanics/traverse.ts', [1], 100_000],
] as const;

for (const [what, entry, seeds, length] of FLIGHTS)
  test(`${what} gives the same trace in the browser as in Node, to the last digit`, async ({ page }, info) => {
    const built = await build({
      configFile: false,
      logLevel: 'error',
      resolve: { alias: { $lib: resolve('src/lib') } },
      define: { 'process.env': '{}', 'process.cwd': '(() => "")' },
      build: {
        ...{ write: false, minify: false, lib: { entry, formats: ['es'] } },
        rolldownOptions: { external: /^node:/, output: { codeSplitting: false } },
      },
    });
    const [{ code }] = [built].flat().flatMap((result) => ('output' in result ? [result.output[0]] : []));
    const file = info.outputPath('flight.mjs');
    writeFileSync(file, code);
    const inNode: string = seeds.map((await import(pathToFileURL(file).href)).traceOf).join();
    expect(inNode.length).toBeGreaterThan(length);
    const blob = `URL.createObjectURL(new Blob([${JSON.stringify(code)}], { type: 'text/javascript' }))`;
    const inBrowser = (
      await page.evaluate<string>(`import(${blob}).then(({ traceOf }) => [${seeds}].map(traceOf).join())`)
    ).split('\n');
    expect(
      inNode
        .split('\n')
        .filter((line, index) => line !== inBrowser[index])
        .slice(0, 5),
    ).toEqual([]);
  });
