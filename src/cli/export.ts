import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { attempt, DiskFolder, isInside, realPath } from '$lib/disk/folder';
import { bundle } from '$lib/project/bundle';
import { planExport, type ExportPlan } from '$lib/project/export';
import { sameBytes } from '$lib/project/sources';
import { Command } from 'commander';
import { DIR_HELP, findRevision, formatOption, open, UsageError, withExamples, type Format } from './common';
import { reportExport, writeInPlace, type Outcome } from './write-out';

interface Options {
  readonly revision?: string[];
  readonly out?: string;
  readonly check?: boolean;
  readonly format: Format;
}

function writeElsewhere(plan: ExportPlan, out: string, onlyCheck: boolean): Outcome {
  const folder = existsSync(out) ? new DiskFolder(out) : undefined;
  const differing = [...bundle(plan.result, plan.sound)].filter(
    ([path, bytes]) => !folder?.stat(path) || !sameBytes(folder.read(path), bytes),
  );
  const paths = differing.map(([path]) => path);
  if (onlyCheck) return { stale: paths };
  if (differing.length > 0) {
    attempt('create', out, () => mkdirSync(out, { recursive: true }));
    new DiskFolder(out).write(new Map(differing));
  }
  return { written: paths };
}

function exportProject(dir: string, { revision, out, check = false, format }: Options): void {
  const project = open(dir);
  const home = realPath(resolve(dir));
  const target = out === undefined ? home : realPath(resolve(out));
  if (target !== home && isInside(join(home, project.settings.panelRoot), target)) {
    throw new UsageError(
      '--out is inside the panel root, where the copies would count as revisions. Choose another folder.',
    );
  }

  const plan = planExport(
    project,
    project.snapshot.model,
    revision?.map((id) => findRevision(project, id).id),
  );
  let outcome: Outcome;
  if (plan.refusals.length > 0) outcome = { refusals: plan.refusals };
  else if (out !== undefined && target !== home) outcome = writeElsewhere(plan, out, check);
  else outcome = check ? { stale: plan.changes.map(({ path }) => path) } : writeInPlace(plan);
  reportExport(dir, out ?? dir, plan, outcome, format);
}

export const exportCommand = withExamples(
  new Command('export')
    .description('Build each derived revision in full, for a simulator that cannot read diffs.')
    .argument('<dir>', DIR_HELP)
    .option(
      '--revision <id>',
      'build only this revision and its ancestors; may be repeated',
      (id, ids: string[] = []) => [...ids, id],
    )
    .option('--out <dir>', 'write the TOML and its textures below this folder instead')
    .option('--check', 'write nothing, and exit with 1 if a file is stale')
    .addOption(formatOption('text', 'json'))
    .action(exportProject),
  'export .',
  'export . --check',
  'export . --revision LM/LM10 --out C:\\Orbiter',
);
