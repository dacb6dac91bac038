// `check` of 15,000 objects beside the two TOML parsers alone, each given the same files whole. Every run is a fresh
// process, timed by the clock. Start-up, which is the same run on a project of one object, is taken off both sides.
// The figures are medians of alternating rounds.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { projectOf, sceneOf, TENFOLD, writeFolder } from './support/cockpit';
import { spreadProject } from './support/layouts';
import { costOf, inRounds, PANELWRIGHT } from './support/processes';
import { median, type Benchmark } from './support/report';

const ROUNDS = 5;
const PARSERS = fileURLToPath(new URL('support/parsers.js', import.meta.url));

interface Subject {
  readonly folder: string;
  readonly check: () => number;
  readonly parse: () => number;
}

function subjectOf(files: Record<string, string | Buffer>): Subject {
  const folder = writeFolder(files);
  const paths = Object.keys(files).filter((path) => path.endsWith('.toml'));
  const tables = paths.flatMap((path) => String(files[path]).match(/^\[/gm) ?? []).length;
  return {
    folder,
    check: () => costOf([PANELWRIGHT, 'check', folder], /^1 revision: 0 errors, 0 warnings\.$/m).seconds,
    parse: () => costOf([PARSERS, ...paths.map((path) => join(folder, path))], new RegExp(`^${tables}$`, 'm')).seconds,
  };
}

const run: Benchmark = (report) => {
  const trivial = subjectOf(projectOf(sceneOf(1)));
  const subjects = Object.entries({
    'on one panel, with a template': subjectOf(projectOf(sceneOf(TENFOLD))),
    'on 300 panels, written out': subjectOf(spreadProject(TENFOLD)),
  });
  try {
    for (const [layout, { check, parse }] of subjects) {
      const times = inRounds(ROUNDS, { check, parse, ourStart: trivial.check, theirStart: trivial.parse });
      report({
        work: `\`check\` of 15,000 objects ${layout}, less start-up`,
        unit: 's',
        ours: median(times.check) - median(times.ourStart),
        against: 'The two parsers alone',
        theirs: median(times.parse) - median(times.theirStart),
        atMost: 1.5,
      });
    }
  } finally {
    for (const { folder } of [trivial, ...subjects.map(([, subject]) => subject)]) rmSync(folder, { recursive: true });
  }
};
export default run;
