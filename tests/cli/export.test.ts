import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { panel } from '../simulator/cases';
import { copyLander, fingerprints, LANDER, panelwright, putFiles, tempFolder } from '../support/cli';
import { builtFor, INDEX, MISSIONS } from '../support/lander';

const ALL = [INDEX, ...MISSIONS.flatMap(builtFor)];
const ROVER = builtFor('Lander/Rover');
const SURVEY = builtFor('Lander/Survey');

function exported(dir: string, ...args: string[]) {
  const { status, stdout, stderr } = panelwright(['export', dir, ...args, '--format', 'json']);
  const result = JSON.parse(stdout);
  for (const key of ['written', 'removed', 'stale']) result[key].sort();
  return { status, stderr, ...result };
}

function addedTo(dir: string) {
  const [before, after] = [fingerprints(copyLander()), fingerprints(dir)];
  expect(after).toMatchObject(before);
  return Object.keys(after)
    .filter((path) => !(path in before))
    .sort();
}

describe('export', () => {
  it('builds every mission in place, once', () => {
    const dir = copyLander();
    expect(exported(dir, '--check')).toMatchObject({ status: 1, written: [], stale: ALL });
    expect(addedTo(dir)).toEqual([]);
    expect(exported(dir)).toMatchObject({ status: 0, stderr: '', written: ALL, problems: [] });
    expect(addedTo(dir)).toEqual(ALL);
    expect(panelwright(['export', dir, '--check'])).toEqual({
      status: 0,
      stdout: 'Everything is up to date.\n',
      stderr: '',
    });
    expect(panelwright(['check', dir]).stdout).toBe('9 revisions: 0 errors, 0 warnings.\n');
  });

  it('builds only the chosen mission, and keeps the other’s build', () => {
    const dir = copyLander();
    expect(exported(dir, '--revision', 'Lander/Survey')).toMatchObject({ status: 0, written: [INDEX, ...SURVEY] });
    expect(exported(dir, '--revision', 'Lander/Rover')).toMatchObject({
      status: 0,
      written: [INDEX, ...ROVER],
      removed: [],
    });
  });

  it('removes the build of a mission that is gone', () => {
    const dir = copyLander();
    exported(dir);
    rmSync(join(dir, 'Lander/Rover.rev.toml'));
    expect(exported(dir)).toMatchObject({ status: 0, written: [INDEX], removed: ROVER });
    expect(existsSync(join(dir, 'Lander/Rover'))).toBe(false);
  });

  it.each([
    ['an error', { 'Lander/Rover.rev.toml': 'extends = "Lander/Base"\n[[remove]]\npanel = "Gone"' }, 'orphan-change'],
    ['a file in its way', { 'Lander/Rover/main.toml': '# notes' }, 'output-clash'],
  ])('builds the others and exits with 1 when a mission has %s', (_, files, code) => {
    const dir = copyLander();
    putFiles(dir, files);
    const before = fingerprints(dir);
    expect(exported(dir)).toMatchObject({
      status: 1,
      written: ALL.filter((path) => !ROVER.includes(path)),
      unbuilt: ['Lander/Rover'],
      problems: [{ code }],
    });
    expect(fingerprints(dir)).toMatchObject(before);
  });
});

describe('export --out', () => {
  it('writes a mission with the textures that it uses, and leaves the project alone', () => {
    const [dir, out] = [copyLander(), join(tempFolder(), 'new folder', 'Orbiter')];
    const args = ['--revision', 'Lander/Survey', '--out', out];
    const { status, stale } = exported(dir, ...args, '--check');
    expect([status, existsSync(out)]).toEqual([1, false]);

    expect(exported(dir, ...args)).toMatchObject({ status: 0, written: stale });
    expect(Object.keys(fingerprints(out)).sort()).toEqual(stale);
    expect(stale).toEqual(
      expect.arrayContaining([INDEX, ...SURVEY, 'Lander/Base/breakers.toml', 'textures/lander_plate_camera.png']),
    );
    expect(stale.join()).not.toMatch(/rover/i);
    expect(addedTo(dir)).toEqual([]);
    expect(exported(dir, ...args, '--check')).toMatchObject({ status: 0, stale: [] });
    expect(exported(out, '--check')).toMatchObject({ status: 0, problems: [] });
  });

  it('makes no folder when nothing can be built', () => {
    const out = join(tempFolder(), 'out');
    const dir = tempFolder({ 'panelwright.toml': '', 'Base.toml': panel('A') });
    expect(exported(dir, '--out', out)).toMatchObject({ status: 1, written: [], unbuilt: ['Base'] });
    expect(existsSync(out)).toBe(false);
  });
});

it('the example is committed with its missions built', () => {
  expect(panelwright(['export', LANDER, '--check'])).toMatchObject({
    status: 0,
    stdout: 'Everything is up to date.\n',
  });
});
