import { differences, verbOf } from '$lib/model/differences';
import { restoreDifference } from '$lib/model/edits/go-back';
import { gatherPieces } from '$lib/model/edits/pieces';
import { restoreEntities } from '$lib/model/edits/restore';
import { compare } from '$lib/project/review/comparison';
import { sectionsOf } from '$lib/project/review/rows';
import { PLAIN } from '$lib/project/review/text';
import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { COCKPIT, cornersAt, hotspotText, quadKeys, sphereKeys } from '../support/mesh';

const PANEL = `${panelText('Main')}${objectText('Arm')}[controls.Arm]\nkind = "toggle"\n`;
const CABIN = `[controls.Lone]\nkind = "toggle"\n${COCKPIT}groups.SHELF.control = "Arm"\ngroups.WALL.shows_panel = "Main"
${hotspotText('Ball', `control = "Arm"\n${sphereKeys([0.5, 0.5, 1], 0.01)}`)}${hotspotText('Face', `control = "Lone"\n${quadKeys(cornersAt(0, 0))}`)}`;
const ALL = ['Cabin', 'Ball', 'Face', 'Arm', 'Lone'];

const open = () => new Designer({ 'Base.toml': PANEL + CABIN, 'Late.rev.toml': 'extends = "Base"\n' });
const namesIn = (designer: Designer, revision: string) =>
  (['cockpit', 'hotspot', 'control'] as const).flatMap((type) =>
    designer
      .view(revision)
      .all(type)
      .map(({ name }) => name),
  );

test.each([
  ['Base', ['Arm']],
  ['Late', ['Arm', 'Lone']],
])('a cockpit that %s removes takes its hotspots, and they come back with it', (revision, left) => {
  const designer = open();
  const cockpit = designer.id(revision, 'cockpit:Cabin');
  designer.remove(revision, 'cockpit:Cabin');
  expect([namesIn(designer, revision), designer.errors()]).toEqual([left, []]);
  designer.edit(restoreEntities(designer.model, designer.revision(revision), [cockpit]));
  expect(namesIn(designer, revision)).toEqual(ALL);
});

test('a removed cockpit is one difference, which is shared and taken back whole', () => {
  const designer = open();
  const [past, late, cockpit] = [
    designer.model.copy(),
    designer.revision('Late'),
    designer.id('Base', 'cockpit:Cabin'),
  ];
  designer.remove('Late', 'cockpit:Cabin');
  const found = differences(past.resolve(late), designer.view('Late'));
  expect(found.map((each) => `${verbOf(each)} ${each.address.name}`)).toEqual(['removed Cabin']);
  expect(gatherPieces(designer.model, late, [{ entity: cockpit }])).toHaveLength(3);
  designer.edit(restoreDifference(designer.model, past, late, found[0]));
  expect(namesIn(designer, 'Late')).toEqual(ALL);
});

test('a control lasts as long as it has a placement or a hotspot', () => {
  const designer = new Designer({ 'Base.toml': PANEL + CABIN.replace('groups.SHELF.control = "Arm"', '') });
  designer.remove('Base', 'Main/Arm', 'hotspot:Face');
  expect(namesIn(designer, 'Base')).toEqual(['Cabin', 'Ball', 'Arm']);
  designer.remove('Base', 'hotspot:Ball');
  expect(namesIn(designer, 'Base')).toEqual(['Cabin']);
});

test('a removed control leaves its hotspot, like a placement that names it, with an error', () => {
  const designer = open();
  designer.remove('Late', 'control:Lone');
  expect(designer.errors()).toEqual([expect.stringMatching(/^unknown-control: control of hotspot "Face"/)]);
});

test.each(['Base', 'Late'])('renames in %s reach hotspots and groups', (revision) => {
  const designer = open();
  designer.set(revision, 'cockpit:Cabin', { name: 'Cab' });
  designer.set(revision, 'control:Arm', { name: 'Safe' });
  designer.set(revision, 'Main', { name: 'Front' });
  designer.export();
  designer.reread();
  expect(designer.fields('Late', 'hotspot:Ball')).toMatchObject({ cockpit: 'Cab', control: 'Safe' });
  expect(designer.fields('Late', 'cockpit:Cab')).toMatchObject({
    'groups.SHELF.control': 'Safe',
    'groups.WALL.shows_panel': 'Front',
  });
  expect(designer.errors()).toEqual([]);
});

test('a cockpit that is deleted on disk while a hotspot of it is moved stays whole until someone decides', () => {
  const designer = open();
  designer.set('Base', 'hotspot:Ball', { 'sphere.radius': 0.02 });
  designer.editByHand('Base.toml', () => PANEL);
  expect([namesIn(designer, 'Base'), designer.errors()]).toEqual([
    ALL,
    [expect.stringMatching(/^merge-conflict: Cockpit/)],
  ]);
  designer.problems('merge-conflict')[0].choose('Delete it');
  expect([namesIn(designer, 'Base'), designer.errors()]).toEqual([['Arm'], []]);
});

test('a hotspot that keeps its shape is told as moved, by so many millimetres', () => {
  const designer = open();
  const rows = () => {
    const [before, after] = ['Base', 'Late'].map((name) => ({ project: designer.project, view: designer.view(name) }));
    const sections = sectionsOf(compare(before, after).differences, after, PLAIN);
    return sections.flatMap((section) => section.rows.map((row) => `${section.title} ${Object.values(row).join(' ')}`));
  };
  const keys = ['top_left', 'top_right', 'bottom_left', 'bottom_right'];
  designer.set(
    'Late',
    'hotspot:Face',
    Object.fromEntries(cornersAt(0.02, -0.005).map((corner, at) => [`quad.${keys[at]}`, corner])),
  );
  designer.set('Late', 'hotspot:Ball', { 'sphere.centre': [0.5, 0.6, 1], 'sphere.radius': 0.02 });
  expect(rows()).toEqual([
    expect.stringMatching(/^Hotspots changed Ball by \(0, 100, 0\) mm, sphere.radius 0.01 \S+ 0.02$/),
    'Hotspots moved Face by (20, -5, 0) mm',
  ]);
  designer.set('Late', 'hotspot:Face', { 'quad.top_left': [0, 0.1, 1] });
  expect(rows()[1]).toMatch(/^Hotspots changed Face quad.top_left/);
});
