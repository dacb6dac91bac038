import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { attempt } from '$lib/disk/folder';
import { groupBy } from '$lib/model/maps';
import { Command } from 'commander';
import {
  DIR_HELP,
  EXIT,
  findRevision,
  formatOption,
  open,
  printJson,
  UsageError,
  withExamples,
  type Format,
} from './common';
import { annotation, printable } from './report';
import { junitOf } from './test/junit';
import { figuresOf, resultsOf, type Result } from './test/results';

interface Options {
  readonly format: Format;
  readonly revision?: string[];
  readonly case?: string;
  readonly junit?: string;
}

/** Revisions that fail alike are told once. */
function printCase(dir: string, format: Format, results: readonly Result[]): void {
  const alike = groupBy(results, ({ status, failure, seconds, drive }) =>
    JSON.stringify(failure || drive ? [status, failure, seconds, drive] : status),
  );
  for (const group of alike.values()) {
    const [first] = group as [Result];
    const { file, name, status, seconds, failure, drive } = first;
    const revisions = group.flatMap(({ revision }) => revision ?? []).join(', ');
    console.log(printable(`${status.padEnd(6)} ${name}${revisions && ` (in ${revisions})`}`));
    if (drive) console.log(`       ${figuresOf(first)}`);
    if (drive && !failure && drive.outcome !== 'reached') console.log(printable(`       ${drive.reason}`));
    if (!failure) continue;
    const message = `${status === 'failed' ? `At ${seconds.toFixed(2)} s: ` : ''}${failure.message}`;
    console.log(
      format === 'github'
        ? annotation(dir, { ...failure, file }, 'error', name, `${message}${revisions && ` (in ${revisions})`}`)
        : printable(`  ${join(dir, file)}:${failure.line}:${failure.column}: ${message}`),
    );
  }
}

async function test(dir: string, { format, revision, case: text, junit }: Options): Promise<void> {
  const project = open(dir);
  const results = await resultsOf(project, { text, revisions: revision?.map((id) => findRevision(project, id)) });
  // A run of nothing must not turn a job green.
  if (results.length === 0)
    throw new UsageError(
      revision || text
        ? 'No case matches.'
        : `${dir} has no cases. Record one in preview, or write a NAME.test.toml below the panel root.`,
    );
  if (junit) {
    attempt('write', junit, () => {
      mkdirSync(dirname(junit), { recursive: true });
      writeFileSync(junit, junitOf(results));
    });
  }
  const passed = results.filter(({ status }) => status === 'passed').length;
  if (format === 'json') printJson({ results });
  else {
    for (const own of groupBy(results, ({ file, name }) => `${file} ${name}`).values()) printCase(dir, format, own);
    console.log(`${passed} of ${results.length} passed.`);
  }
  process.exitCode = passed === results.length ? EXIT.fine : EXIT.problems;
}

export const testCommand = withExamples(
  new Command('test')
    .description('Run the *.test.toml cases against the simulated systems.')
    .argument('<dir>', DIR_HELP)
    .option('--revision <id>', 'run only on this revision; can be repeated', (id, ids: string[] = []) => [...ids, id])
    .option('--case <text>', 'run only the cases with this in their name or path')
    .option('--junit <file>', 'also write the results as JUnit XML')
    .addOption(formatOption('text', 'json', 'github'))
    .action(test),
  'test C:\\Orbiter',
  'test . --revision LM/LM10 --junit results.xml',
);
