// `npm run bench [-- NAME...]` measures the production build beside its peers. It exits with 1 if a target is missed.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { HEADING, holds, rowOf, type Benchmark, type Comparison } from './support/report';

const ENDING = '.bench.ts';
const all = readdirSync(new URL('.', import.meta.url)).flatMap((file) =>
  file.endsWith(ENDING) ? file.slice(0, -ENDING.length) : [],
);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = chosen.find((name) => !all.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from ${all.join(', ')}.`);
  process.exit(2);
}

const comparisons: Comparison[] = [];
for (const name of chosen) {
  const { default: run } = (await import(`./${name}${ENDING}`)) as { default: Benchmark };
  await run((comparison) => {
    comparisons.push(comparison);
    console.error(rowOf(comparison));
  });
}
console.log(`\n${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}\n`);
console.log([HEADING, ...comparisons.map(rowOf)].join('\n'));
process.exitCode = comparisons.every(holds) ? 0 : 1;
