// The commands on 1,500 objects under 20 revisions, and with ten times either. `check` also gets ten times the objects
// crowded onto one panel, and spread over many. Each run is a whole process, start-up included, timed by the clock and
// with its peak of resident memory. `export` builds every revision afresh, and `diff` follows one move in the root to
// every revision. The figures are medians of alternating rounds.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectOf, ROOT, sceneOf, TENFOLD, USUAL, writeFolder } from './support/cockpit';
import { crowdedProject, spreadProject } from './support/layouts';
import { costOf, inRounds, PANELWRIGHT, type Cost } from './support/processes';
import { median, type Benchmark, type Comparison } from './support/report';

const ROUNDS = 3;
const REVISIONS = 20;

interface Subject {
  readonly folder: string;
  /** The derived ones. */
  readonly revisions: number;
  readonly warnings?: number;
}

function git(folder: string, ...args: string[]): void {
  const settings = ['user.name=Bench', 'user.email=bench@example.invalid', 'commit.gpgsign=false'];
  execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd: folder, stdio: 'pipe' });
}

/** Committed, and then with its first object moved. */
function checkoutOf(objects: number, revisions: number): Subject {
  const folder = writeFolder(projectOf(sceneOf(objects), revisions));
  git(folder, 'init');
  git(folder, 'add', '.');
  git(folder, 'commit', '--message', 'Bench');
  const root = join(folder, `${ROOT}.toml`);
  writeFileSync(root, readFileSync(root, 'utf8').replace('pos2d.y = 50', 'pos2d.y = 49'));
  return { folder, revisions };
}

function check({ folder, revisions, warnings = 0 }: Subject): Cost {
  const summary = new RegExp(`^${revisions + 1} revisions?: 0 errors, ${warnings} warnings\\.$`, 'm');
  return costOf([PANELWRIGHT, 'check', folder], summary);
}

function exportAll({ folder, revisions }: Subject): Cost {
  // Each mission gets an entry file and its own controls.
  const cost = costOf([PANELWRIGHT, 'export', folder], new RegExp(`^(Wrote .*\n){${2 * revisions}}$`));
  git(folder, 'clean', '--force', '-d');
  return cost;
}

function diff({ folder, revisions }: Subject): Cost {
  const review = new RegExp(`${revisions + 1} missions: ${revisions + 1} changed[^]*\\(50, 50\\) -> \\(50, 49\\)`);
  return costOf([PANELWRIGHT, 'diff', folder, '--against', 'HEAD'], review);
}

function comparisons(work: string, large: readonly Cost[], against: string, usual: readonly Cost[]): Comparison[] {
  const compare = (what: string, unit: string, key: keyof Cost): Comparison => ({
    work: `${work}: ${what}`,
    unit,
    ours: median(large.map((cost) => cost[key])),
    against,
    theirs: median(usual.map((cost) => cost[key])),
    atMost: 12,
  });
  return [compare('time', 's', 'seconds'), compare('memory', 'MB', 'megabytes')];
}

const run: Benchmark = (report) => {
  const usual = checkoutOf(USUAL, REVISIONS);
  const [moreObjects, moreRevisions] = [checkoutOf(TENFOLD, REVISIONS), checkoutOf(USUAL, 10 * REVISIONS)];
  const rootAlone = (files: Record<string, string | Buffer>, warnings = 0): Subject => ({
    folder: writeFolder(files),
    revisions: 0,
    warnings,
  });
  const layouts = [
    // All but the last lie under another.
    ['crowded', rootAlone(crowdedProject(USUAL)), rootAlone(crowdedProject(TENFOLD), TENFOLD - 1)],
    ['on 300 panels', rootAlone(spreadProject(USUAL)), rootAlone(spreadProject(TENFOLD))],
  ] as const;
  try {
    for (const [name, command] of Object.entries({ check, export: exportAll, diff })) {
      const costs = inRounds(ROUNDS, {
        usual: () => command(usual),
        objects: () => command(moreObjects),
        revisions: () => command(moreRevisions),
      });
      comparisons(`\`${name}\` of 15,000 objects`, costs.objects, '1,500', costs.usual).forEach(report);
      comparisons(`\`${name}\` of 200 revisions`, costs.revisions, '20', costs.usual).forEach(report);
    }
    for (const [layout, few, many] of layouts) {
      const costs = inRounds(ROUNDS, { few: () => check(few), many: () => check(many) });
      comparisons(`\`check\` of 15,000 objects ${layout}`, costs.many, '1,500', costs.few).forEach(report);
    }
  } finally {
    const subjects = [usual, moreObjects, moreRevisions, ...layouts.flatMap(([, few, many]) => [few, many])];
    for (const { folder } of subjects) rmSync(folder, { recursive: true });
  }
};
export default run;
