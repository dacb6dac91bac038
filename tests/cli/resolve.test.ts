import { describe, expect, it } from 'vitest';
import { area, object, panel } from '../simulator/cases';
import { LANDER, panelwright, tempFolder } from '../support/cli';
import { TEXTURES } from '../support/memory-project';

const resolve = (files: Record<string, string>, id: string) =>
  panelwright(['resolve', tempFolder({ ...TEXTURES, ...files }), '--revision', id]);

describe('resolve', () => {
  it('prints a mission in full, keyed and nested as the TOML is', () => {
    const { status, stdout } = resolve(
      {
        'Base.toml': `${panel('A', 'neighbor.up = "A"') + object('O') + area('Hit')}[controls.O]\nkind = "breaker"`,
        'M.rev.toml': 'extends = "Base"\n[[change]]\npanel = "A"\nobject = "O"\nset.pos2d.x = 70',
      },
      'M',
    );
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toEqual({
      panels: [
        {
          name: 'A',
          width: 256,
          height: 128,
          neighbor: { up: 'A' },
          texture: 'back.dds',
          camera_direction: 'forward',
          objects: [{ name: 'O', pos2d: { x: 70, y: 8 }, texture: 'switch.dds' }],
          areas: [{ name: 'Hit', pos2d: { x: 8, y: 8 }, width: 9, height: 9 }],
        },
      ],
      controls: { O: { kind: 'breaker', positions: ['OUT', 'IN'] } },
      templates: {},
      systems: {},
    });
  });

  it('takes an id as people type it', () => {
    const { stdout } = panelwright(['resolve', LANDER, '--revision', '.\\lander\\ROVER.rev.toml']);
    expect(JSON.parse(stdout).controls).toHaveProperty('RoverDeploy');
  });

  it('exits with 0 despite errors, and says what it had to leave out', () => {
    const { status, stdout, stderr } = resolve(
      { 'Base.toml': `include = ["a.toml"]\n${panel('A', '-width')}`, 'a.toml': '[[panels]' },
      'Base',
    );
    expect([status, JSON.parse(stdout).panels.length]).toEqual([0, 1]);
    expect(stderr).toContain('a.toml cannot be read');
  });

  it.each([
    ['its root is broken', { 'Base.toml': '[[panels]', 'M.rev.toml': 'extends = "Base"' }, /^Base\.toml:1:\d+: /],
    ['its parent is unknown', { 'M.rev.toml': 'extends = "Gone"' }, /do not lead to a root/],
  ])('exits with 2 if %s', (_, files, reason) => {
    expect(resolve(files, 'M')).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(reason) });
  });
});
