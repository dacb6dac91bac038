import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { object, panel } from '../simulator/cases';
import { fingerprints, panelwright, tempFolder } from '../support/cli';
import { TEXTURES } from '../support/memory-project';

const BASE = `${panel('A', 'fov_override = 30.0 # wide') + object('O') + panel('B')}[controls.O]\nkind = "breaker"\n`;
const ON_O = ['--panel', 'A', '--object', 'O'];

function project(more: Record<string, string> = {}) {
  const dir = tempFolder({ ...TEXTURES, 'Base.toml': BASE, ...more });
  return {
    dir,
    set: (revision: string, ...args: string[]) => panelwright(['set', '.', '--revision', revision, ...args], dir),
    text: (file: string) => readFileSync(join(dir, file), 'utf8'),
  };
}

describe('set', () => {
  it.each([
    [[...ON_O, 'pos2d.x=70', 'pos2d.y = 9'], 'pos2d.x = 8\npos2d.y = 8', 'pos2d.x = 70\npos2d.y = 9'],
    [['--panel', 'A', 'fov_override=45'], '30.0', '45.0'],
    [['--panel', 'A', '--unset', 'fov_override'], 'fov_override = 30.0 # wide\n', ''],
    [['--control', 'O', "default='IN'"], '"breaker"\n', '"breaker"\ndefault = "IN"\n'],
  ])('%j changes those lines and no other file', (args, before, after) => {
    const { dir, set, text } = project();
    const files = fingerprints(dir);
    expect(set('Base', ...args)).toEqual({ status: 0, stdout: 'Wrote Base.toml\n', stderr: '' });
    expect(text('Base.toml')).toBe(BASE.replace(before, after));
    expect(fingerprints(dir)).toEqual({ ...files, 'Base.toml': expect.any(String) });
  });

  it('carries a rename and a move into a mission’s file, and warns of saved flights', () => {
    const mission =
      'extends = "Base"\n\n[[change]]\npanel = "A"\nobject = "O"\nset.z = 1\n\n[[add]]\ncontrol = "L"\nset.kind = "lamp"\nset.bind.lit = "O.state"\n';
    const { set, text } = project({ 'M.rev.toml': mission });
    expect(set('Base', ...ON_O, 'panel="B"')).toMatchObject({ status: 0, stderr: '' });
    expect(set('Base', '--control', 'O', 'name="Pump"')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^Warning: Saved flights know this control as "O"/),
    });
    expect(text('M.rev.toml')).toBe(mission.replace('"A"', '"B"').replace('O.state', 'Pump.state'));
    expect(set('Base', '--control', 'Pump', 'name="Fan"', 'saved_name="Pump"')).toMatchObject({
      status: 0,
      stderr: '',
    });
  });

  it('records an edit of a mission as a change, builds it and leaves the root alone', () => {
    const { set, text } = project({ 'M.rev.toml': 'extends = "Base"\n' });
    const { status, stdout } = set('M', ...ON_O, 'pos2d.x=70', '--format', 'json');
    expect([status, JSON.parse(stdout)]).toMatchObject([0, { written: ['M.rev.toml', 'M.toml'], refused: false }]);
    expect(text('M.rev.toml')).toBe('extends = "Base"\n\n[[change]]\npanel = "A"\nobject = "O"\nset.pos2d.x = 70\n');
    expect([text('Base.toml'), text('M.toml')]).toEqual([BASE, expect.stringContaining('pos2d.x = 70')]);
  });

  it('writes nothing for the value that is there', () => {
    expect(project().set('Base', ...ON_O, 'pos2d.x=8')).toMatchObject({
      status: 0,
      stdout: 'Everything is up to date.\n',
    });
  });

  it.each([
    [[...ON_O, 'pos2d.x=70.0'], 'wrong-type'],
    [['--panel', 'A', 'name="B"'], 'duplicate-name'],
    [['--panel', 'A', 'neighbor.up="Gone"'], 'unknown-neighbor'],
  ])('refuses %j with 1', (args, code) => {
    const { set, text } = project();
    const { status, stdout } = set('Base', ...args, '--format', 'json');
    expect([status, JSON.parse(stdout)]).toMatchObject([1, { written: [], refused: true, problems: [{ code }] }]);
    expect(text('Base.toml')).toBe(BASE);
  });

  it('is not blocked by an error that another mission has already', () => {
    const { set, text } = project({ 'M.rev.toml': 'extends = "Base"\n[[remove]]\npanel = "Gone"' });
    expect(set('Base', ...ON_O, 'z=1')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Not built, because of errors: M.'),
    });
    expect(text('Base.toml')).toContain('z = 1');
  });

  it('warns about an unknown key, apart from the JSON', () => {
    const { status, stdout, stderr } = project().set('Base', ...ON_O, 'widht=9', '--format', 'json');
    expect([status, JSON.parse(stdout).written]).toEqual([0, ['Base.toml']]);
    expect(stderr).toContain('Did you mean "width"?');
  });
});
