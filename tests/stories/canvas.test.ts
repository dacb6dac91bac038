import { contestsOf } from '$lib/editor/canvas/paint-clicks';
import { Scene } from '$lib/editor/canvas/scene';
import { namesIn, search } from '$lib/editor/search';
import { followEdit, NO_AIDS, readAids, writeAids, type Panels } from '$lib/editor/stored-aids';
import type { Step } from '$lib/model/model';
import { Textures } from '$lib/model/textures';
import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';

function cockpit() {
  const controls = '[controls.Arm]\nkind = "toggle"\n\n[controls.Spare]\nkind = "lamp"\n';
  return new Designer({
    'Base.toml': [
      panelText('Main'),
      objectText('Alarm', 100),
      objectText('Arm'),
      objectText('Vent', 200),
      controls,
    ].join('\n'),
    'Early.rev.toml': 'extends = "Base"\nmissions = ["Apollo 11"]\n',
    'Mid.rev.toml': 'extends = "Base"\nmissions = ["Apollo 13"]\n',
    'Late.rev.toml': 'extends = "Base"\nmissions = ["Apollo 15"]\n',
  });
}

test('the search ranks names, and says which missions have a hit', () => {
  const designer = cockpit();
  designer.add('Late', 'Main', 'RoverDeploy');
  designer.remove('Late', 'Main/Vent');
  const find = (query: string, open = 'Base') =>
    search(designer.model, namesIn(designer.model), query, designer.revision(open), 9).map(
      ({ name, detail, missions, revision }) =>
        [name, detail, missions, designer.model.revisions.get(revision)?.name].join('|'),
    );
  expect(find('arm')).toEqual(['Arm|Toggle switch on Main||Base', 'Alarm|Picture on Main||Base']);
  expect(find('deploy ROVER')).toEqual(['RoverDeploy|Picture on Main|only in Apollo 15|Late']);
  expect(find('vent', 'Mid')).toEqual(['Vent|Picture on Main|not in Apollo 15|Mid']);
  expect(find('vent', 'Late')).toEqual(['Vent|Picture on Main|only in Base, Apollo 11, Apollo 13|Base']);
  expect(find('spare')).toEqual(['Spare|Lamp control||Base']);
  expect(find('apollo 13')).toEqual(['Mid|Revision · Apollo 13||Mid']);
  designer.remove('Base', 'Main/Alarm');
  expect(find('alarm')).toEqual([]);
});

test('stored aids come back, and rubbish or another version gives the defaults', () => {
  const usual = readAids(null);
  const panels = new Map([['__proto__', { locked: ['A'], hidden: ['B'], guides: [{ axis: 'x', at: 4 }] as const }]]);
  const own = { settings: { ...usual.settings, snaps: false, gridPx: 32 }, panels };
  expect(readAids(writeAids(own))).toEqual(own);
  for (const text of ['{', 'null', '[1]', '{"version":2,"snaps":false}', '{"version":1,"gridPx":0,"panels":[null,7]}'])
    expect(readAids(text)).toEqual(usual);
  const mixed =
    '{"version":1,"panels":[{"name":"P","locked":[1,"A"],"hidden":"B","guides":[{"axis":"z","at":1},null]}]}';
  expect(readAids(mixed).panels.get('P')).toEqual({ ...NO_AIDS, locked: ['A'] });
});

test('a lock follows a rename, and goes with the last object of its name', () => {
  const designer = cockpit();
  let panels: Panels = new Map([['Main', { ...NO_AIDS, locked: ['Alarm', 'Vent'] }]]);
  const after = (steps: Step[]) => {
    panels = followEdit(panels, designer.model, steps);
    return [...panels].map(([name, { locked }]) => `${name}: ${locked.join(' ')}`);
  };
  expect(after(designer.set('Base', 'Main/Alarm', { name: 'Horn' }))).toEqual(['Main: Horn Vent']);
  expect(after(designer.set('Late', 'Main/Horn', { name: 'Siren' }))).toEqual(['Main: Horn Siren Vent']);
  expect(after(designer.remove('Mid', 'Main/Horn'))).toEqual(['Main: Horn Siren Vent']);
  expect(after(designer.remove('Base', 'Main/Vent'))).toEqual(['Main: Horn Siren']);
  expect(after(designer.set('Base', 'Main', { name: 'Front' }))).toEqual(['Front: Horn Siren']);
});

test('an overlap goes to the last drawn control or area, and a picture takes no part', () => {
  const designer = cockpit();
  designer.add('Base', 'Main', 'Second', { 'pos2d.x': 30, 'pos2d.y': 20 }, { kind: 'toggle' });
  designer.add('Base', 'Main', 'Decal', { 'pos2d.x': 20, 'pos2d.y': 20 });
  const contests = () => {
    const view = designer.view('Base');
    const scene = new Scene(view, view.all('panel')[0], new Textures([]));
    return contestsOf(scene, scene.touching(scene.extent)).map(({ rect, winner }) => [
      view.nameOf(winner.id),
      rect.x,
      rect.width,
    ]);
  };
  expect(contests()).toEqual([['Second', 30, 12]]);
  designer.set('Base', 'Main/Arm', { z: 1 });
  expect(contests()).toEqual([['Arm', 30, 12]]);
});
