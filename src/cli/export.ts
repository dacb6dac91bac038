import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { attempt, DiskFolder, isInside, realPath } from '$lib/disk/folder';
import { isError } from '$lib/model/problems';
import { ROOT_ENDING } from '$lib/model/revisions';
import { bundle } from '$lib/project/bundle';
import { planExport } from '$lib/project/export';
import { flightClashes, flightFiles, flightPath } from '$lib/project/flight';
import { joinPath } from '$lib/project/folder';
import { sameBytes } from '$lib/project/sources';
import { Command } from 'commander';
import {
  DIR_HELP,
  findRevision,
  formatOption,
  open,
  openToWrite,
  recovered,
  UsageError,
  withExamples,
  type Format,
} from './common';
import { readyCommit } from './export-commit';
import { reportExport, writeInPlace, type Outcome } from './write-out';

interface Options {
  readonly revision?: string[];
  readonly out?: string;
  readonly as?: string;
  readonly replace?: boolean;
  readonly flatten?: boolean;
  readonly check?: boolean;
  readonly commit?: string;
  readonly message?: string;
  readonly format: Format;
}

function writeElsewhere(files: ReadonlyMap<string, Uint8Array>, out: string, onlyCheck: boolean): Outcome {
  const folder = !existsSync(out) ? undefined : onlyCheck ? new DiskFolder(out) : recovered(out);
  const differing = [...files].filter(([path, bytes]) => !folder?.stat(path) || !sameBytes(folder.read(path), bytes));
  const paths = differing.map(([path]) => path);
  if (onlyCheck) return { stale: paths };
  if (differing.length > 0) {
    attempt('create', out, () => mkdirSync(out, { recursive: true }));
    new DiskFolder(out).write(new Map(differing));
  }
  return { written: paths };
}

/** Builds one mission under the name that the simulator reads, in a folder that holds none of the project's sources. */
function exportToFly(dir: string, options: Options): void {
  const { revision: ids = [], as, out, check = false, replace, flatten, format } = options;
  const flag = as === undefined ? '--flatten' : '--as';
  const [id, ...more] = ids;
  if (id === undefined || more.length > 0) throw new UsageError(`${flag} builds one mission. Name it with --revision.`);
  const refusal = `With ${flag}, --out must name a folder outside the project, or the build would replace the source root.`;
  if (out === undefined) throw new UsageError(refusal);
  const project = check ? open(dir) : openToWrite(dir);
  const entry = flightPath(as ?? findRevision(project, id).name + ROOT_ENDING);
  const revision = findRevision(project, id);
  const sources = realPath(resolve(dir, project.settings.panelRoot));
  const leadsHome = (path: string): boolean => isInside(sources, realPath(resolve(out, path)));
  if (leadsHome(joinPath(project.settings.panelRoot, entry))) throw new UsageError(refusal);

  const plan = planExport(project, project.snapshot.model, [revision.id]);
  // Nothing is built under the revision's own name, so a file that has that name is not in the way.
  const problems = plan.problems.filter(
    ({ code, revisions }) => code !== 'output-clash' && revisions.includes(revision.name),
  );
  if (problems.some(isError)) return reportExport(dir, out, { ...plan, problems, unbuilt: [revision] }, {}, format);
  const files = flightFiles(project, revision, entry, flatten);
  if ([...files.keys()].some(leadsHome)) throw new UsageError(refusal);
  const refusals = existsSync(out) && !replace ? flightClashes(project, new DiskFolder(out), files.keys()) : [];
  const outcome = refusals.length > 0 ? { refusals } : writeElsewhere(files, out, check);
  reportExport(refusals.length > 0 ? out : dir, out, { ...plan, problems, unbuilt: [] }, outcome, format);
}

async function exportProject(dir: string, options: Options): Promise<void> {
  const { revision, out, check = false, commit: branch, message, format } = options;
  if (branch === undefined && message !== undefined) throw new UsageError('--message goes with --commit.');
  if (branch !== undefined && (check || options.flatten || (out ?? options.as) !== undefined))
    throw new UsageError('--commit goes with an export in place, and not with --out, --as, --flatten or --check.');
  if (options.as !== undefined || options.flatten) return exportToFly(dir, options);
  if (options.replace) throw new UsageError('--replace goes with --as.');
  const project = check ? open(dir) : openToWrite(dir);
  const commit = branch === undefined ? undefined : await readyCommit(dir, branch, message);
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
  else if (out !== undefined && target !== home) outcome = writeElsewhere(bundle(plan.result, plan.sound), out, check);
  else outcome = check ? { stale: plan.changes.map(({ path }) => path) } : writeInPlace(plan);
  if (commit && !outcome.refusals) outcome = { ...outcome, ...(await commit(plan)) };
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
    .option('--out <dir>', 'write the TOML, its textures and its meshes below this folder instead')
    .option(
      '--as <file>',
      'build one revision below --out under this name, such as LM/LM5.toml, which the simulator reads',
    )
    .option('--flatten', 'build one revision below --out, with its mends painted into backgrounds of its own')
    .option('--replace', 'with --as or --flatten, also replace files below --out that no export wrote')
    .option('--check', 'write nothing, and exit with 1 if a file is stale')
    .option(
      '--commit <branch>',
      'then commit the panel files with their textures and meshes to this branch, and nothing else',
    )
    .option('--message <text>', 'the subject of that commit, above its summary by mission')
    .addOption(formatOption('text', 'json'))
    .action(exportProject),
  'export .',
  'export . --check',
  'export . --commit panels/left-window --message "Move the abort buttons"',
  'export . --revision LM/LM10 --as LM/LM5.toml --out C:\\Orbiter',
  'export . --revision LM/LM10 --as LM/LM5.toml --out C:\\Orbiter --flatten',
);
