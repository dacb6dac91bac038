import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { attempt } from '$lib/disk/folder';
import { checkProject } from '$lib/project/check';
import { cppHeader } from '$lib/project/cpp/header';
import { obstaclesToCpp } from '$lib/project/cpp/obstacles';
import { Command, Option } from 'commander';
import {
  DIR_HELP,
  EXIT,
  findReadableRevision,
  formatOption,
  open,
  printJson,
  UsageError,
  withExamples,
  type Format,
} from './common';
import { asText, printable } from './report';

const STYLES = ['header', 'nassp'] as const;

interface Options {
  readonly revision: string;
  readonly style: (typeof STYLES)[number];
  readonly out?: string;
  readonly namespace?: string;
  readonly format: Format;
}

async function cpp(dir: string, { revision: id, style, out, namespace, format }: Options): Promise<void> {
  if (namespace !== undefined && style !== 'header') throw new UsageError('--namespace is for --style header.');
  if (out !== undefined && /\.toml$/i.test(out)) throw new UsageError('--out gets C++, so it cannot be a TOML file.');
  const project = open(dir);
  const revision = findReadableRevision(project, id);
  const problems = obstaclesToCpp(
    revision,
    checkProject(project).map(({ problem }) => problem),
  );
  if (problems.length > 0) {
    process.exitCode = EXIT.problems;
    if (format === 'json') return printJson({ out: null, text: null, problems });
    for (const problem of problems) console.error(asText(dir, problem));
    return console.error('Nothing was written, because of the errors above.');
  }

  const code =
    style === 'header'
      ? { text: cppHeader(project, revision, namespace) }
      : (await import('$lib/import/paste/paste')).pasteOf(project, revision);
  const { text } = code;
  if (out !== undefined) {
    attempt('write', out, () => {
      mkdirSync(dirname(out), { recursive: true });
      writeFileSync(out, text);
    });
  }
  if (format === 'json') printJson({ out: out ?? null, ...code, problems });
  else if (out === undefined) process.stdout.write(text);
  else console.log(`Wrote ${printable(out)}`);
}

export const cppCommand = withExamples(
  new Command('cpp')
    .description('Write a revision as C++: a header of its areas, or its differences to paste into NASSP.')
    .argument('<dir>', DIR_HELP)
    .requiredOption('--revision <id>', 'the revision, such as LM/LM5')
    .addOption(new Option('--style <style>', 'the sort of code').choices(STYLES).default('header'))
    .option('--out <file>', 'the file to write, instead of standard output')
    .option('--namespace <name>', 'the header’s namespace; without it, such as LM_LM5_panels')
    .addOption(formatOption('text', 'json'))
    .action(cpp),
  'cpp . --revision LM/Apollo15 --style nassp',
  'cpp . --revision LM/LM10 --style header --namespace lm10 --out LM10Panels.h',
);
