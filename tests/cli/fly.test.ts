import { appendFileSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { copyLander, fingerprints, panelwright, putFiles, tempFolder } from '../support/cli';

const resolved = (dir: string, revision: string) => panelwright(['resolve', dir, '--revision', revision]).stdout;

function fly(dir: string, mission: string, ...args: string[]) {
  return panelwright(['export', dir, '--revision', `Lander/${mission}`, '--as', 'LM/LM5.toml', ...args]);
}

describe('export --as', () => {
  it('builds one mission after another as the root of an installation, with their textures', () => {
    const [dir, out] = [copyLander(), tempFolder()];
    const before = fingerprints(dir);
    for (const mission of ['Relay', 'Cargo']) {
      expect(fly(dir, mission, '--out', out, '--check').status).toBe(1);
      expect(fly(dir, mission, '--out', out)).toMatchObject({ status: 0, stderr: '' });
      expect(resolved(out, 'LM/LM5')).toBe(resolved(dir, `Lander/${mission}`));
      expect(panelwright(['check', out]).stdout).toBe('1 revision: 0 errors, 0 warnings.\n');
    }
    expect(fingerprints(dir)).toEqual(before);
  });

  it('never writes among the project’s own files, not even through a link', () => {
    const [dir, linked] = [copyLander(), tempFolder()];
    mkdirSync(join(linked, 'LM'));
    symlinkSync(join(dir, 'Lander'), join(linked, 'Lander'), 'junction');
    const before = fingerprints(dir);
    for (const args of [[], ['--out', dir], ['--out', join(dir, 'Lander', '..')], ['--out', linked]]) {
      const { status, stderr } = fly(dir, 'Rover', '--replace', ...args);
      expect([status, stderr]).toEqual([2, expect.stringContaining('would replace the source root')]);
    }
    expect(fingerprints(dir)).toEqual(before);
  });

  it('replaces a copy of the project’s file, but someone’s own only when told to', () => {
    const dir = copyLander();
    const copy = readFileSync(join(dir, 'Lander/Base/main.toml'), 'utf8').replaceAll('\n', '\r\n');
    const out = tempFolder({ 'Lander/Base/main.toml': copy, 'LM/LM5.toml': '# My own.\n' });
    const before = fingerprints(out);
    const { status, stderr } = fly(dir, 'Rover', '--out', out);
    expect([status, stderr.match(/output-clash/g)?.length]).toEqual([1, 1]);
    expect(stderr).toContain(join(out, 'LM', 'LM5.toml'));
    expect(fingerprints(out)).toEqual(before);
    expect(fly(dir, 'Rover', '--out', out, '--replace').status).toBe(0);
    expect(resolved(out, 'LM/LM5')).toBe(resolved(dir, 'Lander/Rover'));
  });

  it('is stopped by the mission’s own errors, and not by another’s', () => {
    const [dir, out] = [copyLander(), tempFolder()];
    appendFileSync(join(dir, 'Lander/Rover.rev.toml'), '\n[[remove]]\ncontrol = "Nothing"\n');
    putFiles(dir, { 'Lander/Draft.rev.toml': 'extends = ' });
    expect(fly(dir, 'Rover', '--out', out)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('orphan-change'),
    });
    expect(fingerprints(out)).toEqual({});
    expect(fly(dir, 'Night', '--out', out).status).toBe(0);
  });

  it.each([
    [['--revision', 'Lander/LongStay', '--as', 'LM/LM5.toml'], 'is a shared change'],
    [['--as', 'LM/LM5.toml'], 'Name it with --revision'],
    [['--revision', 'Lander/Rover', '--as', '../LM5.toml'], 'below the panel root'],
    [['--revision', 'Lander/Rover', '--as', 'LM/LM5'], 'such as LM/LM5.toml'],
    [['--revision', 'Lander/Rover', '--as', 'lander/base/MAIN.toml'], 'is one of the files'],
  ])('refuses %j', (args, reason) => {
    const out = tempFolder();
    const { status, stderr } = panelwright(['export', copyLander(), ...args, '--out', out]);
    expect([status, stderr, fingerprints(out)]).toEqual([2, expect.stringContaining(reason), {}]);
  });
});
