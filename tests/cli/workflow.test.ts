import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { panelwright, putFiles, tempFolder } from '../support/cli';
import { commitAll, git, status } from '../support/git';
import { BASE, committed } from './diff-project';

const FILE = fileURLToPath(new URL('../../docs/workflow/panels.yml', import.meta.url));
const BIN = fileURLToPath(new URL('../../bin/panelwright.js', import.meta.url));
const WORKFLOW = readFileSync(FILE, 'utf8');
const PICTURES_URL = 'https://example.invalid/artifacts/1';

/** In CI a missing actionlint must fail its test, unless .ci/run has said that it cannot install one. */
const mustLint = Boolean(process.env.CI) && !process.env.PANELWRIGHT_WITHOUT_ACTIONLINT;
const withoutActionlint = !mustLint && spawnSync('actionlint', ['--version']).status !== 0;

const STEPS = WORKFLOW.split(/^ {6}- /m).flatMap((step) => {
  const script = /^ {8}run: (?:\|\n)?(.*(?:\n {10}.*)*)/m.exec(step)?.[1];
  const runsAfterFailure = step.includes('if: ${{ !cancelled()');
  return script
    ? [
        {
          script,
          runsAfterFailure,
          needsCases: step.includes("hashFiles('**/*.test.toml')"),
          isInstall: step.includes('id: install'),
        },
      ]
    : [];
});

/** Runs the steps on a checkout like GitHub's: the change merged into a base that has moved on, two commits deep. */
function pullRequest(change: (dir: string) => void) {
  const origin = committed({ 'A.rev.toml': 'extends = "Base"\nmissions = ["One"]' });
  panelwright(['export', origin]);
  commitAll(origin);
  git(origin, 'checkout', '--quiet', '-b', 'change');
  change(origin);
  commitAll(origin);
  git(origin, 'checkout', '--quiet', '-');
  putFiles(origin, { 'Meanwhile.toml': BASE });
  commitAll(origin);
  git(origin, 'merge', '--quiet', '--no-edit', 'change');

  const [checkout, temp] = [tempFolder(), tempFolder({ summary: '' })];
  const depth = /fetch-depth: (\d+)/.exec(WORKFLOW)?.[1];
  git(checkout, 'clone', '--quiet', `--depth=${depth}`, pathToFileURL(origin).href, '.');
  symlinkSync(BIN, join(temp, 'panelwright'));
  const env = {
    ...process.env,
    PATH: temp + delimiter + process.env.PATH,
    PANELS_DIR: /PANELS_DIR: (.*)/.exec(WORKFLOW)?.[1],
    RUNNER_TEMP: temp,
    GITHUB_STEP_SUMMARY: join(temp, 'summary'),
    PICTURES_URL,
  };
  const statuses: (number | null)[] = [];
  let log = '';
  for (const { script, runsAfterFailure, needsCases } of STEPS.filter(({ isInstall }) => !isInstall)) {
    if (statuses.some((code) => code !== 0) && !runsAfterFailure) continue;
    if (needsCases && git(checkout, 'ls-files', '*.test.toml') === '') continue;
    const result = spawnSync('bash', ['-eo', 'pipefail', '-c', script], { cwd: checkout, env, encoding: 'utf8' });
    statuses.push(result.status);
    log += result.stdout + result.stderr;
  }
  expect(status(checkout)).toEqual([]);
  const artifact = join(temp, /path: \$\{\{ runner\.temp \}\}(.*)/.exec(WORKFLOW)?.[1] ?? '');
  return {
    statuses,
    log,
    summary: readFileSync(join(temp, 'summary'), 'utf8'),
    artifact: readdirSync(artifact).sort(),
  };
}

it.skipIf(withoutActionlint)('passes actionlint', () => {
  expect(spawnSync('actionlint', [FILE], { encoding: 'utf8' })).toMatchObject({ status: 0, stdout: '' });
});

it('puts no expression into a script', () => {
  expect(STEPS.map(({ script }) => script.includes('${{'))).toEqual([false, false, false, false, false, false]);
});

describe.skipIf(process.platform === 'win32')('its steps', () => {
  const moved = BASE.replace('x = 900', 'x = 910');

  it('pass a sound change, with words in the summary and pictures in the artifact', () => {
    const { statuses, summary, artifact } = pullRequest((dir) => {
      putFiles(dir, { 'Base.toml': moved });
      panelwright(['export', dir]);
    });
    expect(statuses).toEqual([0, 0, 0, 0]);
    expect(artifact).toEqual(['001-Main-after.png', '001-Main-before.png', 'diff.md']);
    for (const part of [`](${PICTURES_URL})`, '`A` (`One`): changed through `Base`', 'Not affected: `Meanwhile`'])
      expect(summary).toContain(part);
    expect(summary).not.toContain('![');
  });

  it('fail on a case that fails, and mark its line', () => {
    const { statuses, log } = pullRequest((dir) => putFiles(dir, { 'a.test.toml': '[[step]]\nexpect = "1 > 2"\n' }));
    expect(statuses).toEqual([0, 0, 1, 0, 0]);
    expect(log).toMatch(/^::error file=a\.test\.toml,line=2,/m);
  });

  it('fail on an error and on stale files, and still tell the changes', () => {
    const { statuses, log, summary } = pullRequest((dir) =>
      putFiles(dir, { 'Base.toml': moved, 'B.rev.toml': 'extends = "Base"\n[[change' }),
    );
    expect(statuses).toEqual([1, 1, 0, 0]);
    expect(log).toMatch(/^::error file=B\.rev\.toml,line=2,[^]*^Stale: A\.toml/m);
    expect(summary).toMatch(/\*\*moved\*\* `Vent`[^]*`B`: cannot be read/);
  });
});
