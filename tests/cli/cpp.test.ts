import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { area, panel } from '../simulator/cases';
import { panelwright, tempFolder } from '../support/cli';
import { TEXTURES } from '../support/memory-project';

const FILES = {
  ...TEXTURES,
  'Base.toml': panel('Home') + area('Hatch'),
  'Broken.rev.toml': 'extends = "Base"\n[[remove]]\npanel = "Gone"',
  'Shared.rev.toml': 'extends = "Base"\nabstract = true',
};

describe('cpp', () => {
  it('prints a header or writes it, whatever errors other revisions have', () => {
    const dir = tempFolder(FILES);
    const args = ['cpp', dir, '--revision', 'Base', '--style', 'header', '--namespace', 'ship'];
    const { status, stdout } = panelwright(args);
    expect(status).toBe(0);
    expect(stdout).toContain('namespace ship {');
    expect(stdout).toContain('{area_Home_Hatch, 8, 8, 17, 17, 0x00, 0x3F, 0, "Hatch", ""},');
    const out = join(dir, 'src/Panels.h');
    const json = panelwright([...args, '--out', out, '--format', 'json']).stdout;
    expect([JSON.parse(json), readFileSync(out, 'utf8')]).toEqual([{ out, text: stdout, problems: [] }, stdout]);
  });

  it.each([
    ['Broken', 'Panels.h', 1, 'Broken.rev.toml:2:1: error [orphan-change]'],
    ['Shared', 'Panels.h', 2, 'is a shared change'],
    ['Base', 'Other.toml', 2, 'cannot be a TOML file'],
  ])('writes nothing for %s to %s', (revision, out, status, cause) => {
    const dir = tempFolder(FILES);
    const result = panelwright(['cpp', dir, '--revision', revision, '--out', join(dir, out)]);
    expect(result).toEqual({ status, stdout: '', stderr: expect.stringContaining(cause) });
    expect(existsSync(join(dir, out))).toBe(false);
  });
});
