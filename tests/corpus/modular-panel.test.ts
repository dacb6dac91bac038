import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { blankDds } from '$lib/formats/image/blank-dds';
import { checkProject } from '$lib/project/check';
import { resolvedJson } from '$lib/project/resolved';
import { describe, expect, it } from 'vitest';
import { withoutLoader } from '../simulator/available';
import { loadLikeTheSimulator, type SimulatorPanel } from '../simulator/loader';
import { tempFolder } from '../support/cli';
import { corpus } from '../support/corpus';
import { openInMemory } from '../support/memory-project';

const LM5_IDS = (
  'MainPanel LeftPanel RightPanel EcsPanel LeftWindow LeftZoom LpdView RightWindow UpperHatch ' +
  'RendezvousWindow DockView AotPanel AotZoom ForwardHatch'
).split(' ');
const LM5 = ['LM/LM5.toml', ...['mainpanel', 'leftpanel', 'rightpanel', 'ecs'].map((name) => `LM/LM5/${name}.toml`)];
const OLDER = 'older/6bcebfd4';

/** The files with a stand-in for each texture. Those are tiny, so the warnings about padding are left out. */
function sample(folder: string, paths: string[]) {
  const texts = paths.map((path) => [path, readFileSync(join(corpus ?? '', 'modular-panel', folder, path), 'utf8')]);
  const textures = texts.flatMap(([, text]) => [...(text?.matchAll(/^texture = "(.+)"/gm) ?? [])]);
  const files = Object.fromEntries([
    ...texts,
    ...textures.map(([, name]) => [`textures/${name}`, blankDds(4, 4, '#000000')]),
  ]);
  const { project, model } = openInMemory(files);
  const problems = checkProject(project).map(({ problem }) => problem);
  return {
    files,
    revisions: [...model.revisions.values()].map(({ name }) => name),
    panels: resolvedJson(model.resolve([...model.revisions.keys()][0] ?? '')).panels as SimulatorPanel[],
    problems: problems.filter(({ code }) => code !== 'unpadded-texture'),
  };
}

describe.skipIf(!corpus)('the simulator’s own files', () => {
  it('LM5 has 14 panels in the simulator’s order, 4 objects and one link without a way back', () => {
    const { revisions, panels, problems } = sample('', LM5);
    expect([revisions, problems]).toMatchObject([['LM/LM5'], [{ code: 'one-way-neighbor' }]]);
    expect(panels.map(({ name }) => name)).toEqual(LM5_IDS);
    expect(panels.flatMap(({ objects }) => objects)).toHaveLength(4);
    const linksOf = (name: string) => Object.values(panels[LM5_IDS.indexOf(name)]?.neighbor ?? {});
    const oneWay = LM5_IDS.flatMap((from) =>
      linksOf(from)
        .filter((to) => !linksOf(to).includes(from))
        .map((to) => [from, to]),
    );
    expect(oneWay).toEqual([['AotPanel', 'MainPanel']]);
  });

  it('the single file has the same panels, and one missing include', () => {
    const { panels, problems } = sample('', ['LM/default.toml']);
    expect(panels.map(({ name }) => name).sort()).toEqual(LM5_IDS.toSorted());
    expect(problems).toMatchObject([{ severity: 'error', code: 'missing-include' }]);
  });

  it('the two are separate revisions in one folder', () => {
    const { revisions, problems } = sample('', [...LM5, 'LM/default.toml']);
    expect(revisions).toEqual(['LM/default', 'LM/LM5']);
    expect(problems).toMatchObject([
      { code: 'missing-include', revisions: ['LM/default'] },
      { code: 'one-way-neighbor', revisions: ['LM/LM5'] },
    ]);
  });

  it('the oldest loses all 5 panels for want of a direction, and two also lack size and texture', () => {
    const errors = sample(OLDER, ['LM/default.toml']).problems.filter(({ severity }) => severity === 'error');
    const count = (key: string) =>
      errors.filter(({ code, message }) => code === 'missing-key' && message.includes(`no ${key}.`)).length;
    expect(['camera_direction', 'width', 'height', 'texture'].map(count)).toEqual([5, 2, 2, 2]);
    expect(errors.map(({ code }) => code)).toContain('no-panels');
  });

  it.skipIf(withoutLoader).each([
    ['', LM5, 14, 0],
    ['', ['LM/default.toml'], 14, 1],
    [OLDER, ['LM/default.toml'], 0, 13],
  ])('the C++ reader agrees on %j %j', (folder, paths, panels, errors) => {
    const dir = tempFolder(sample(folder, paths).files);
    const loaded = loadLikeTheSimulator(dir, join(dir, 'textures'), paths[0] ?? '');
    expect([loaded.panels.length, loaded.errors.length]).toEqual([panels, errors]);
  });
});
