import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { describe, expect, test } from 'vitest';
import { clip } from './clipping';
import { paste } from './paste';
import { moveObjects } from './set';
import { addToSubpanel, makeSubpanel, placeSubpanel, removeFromSubpanel } from './subpanels';
import { detachFromTemplate, makeTemplate, placeTemplate, pushToTemplate, resetToTemplate } from './templates';

const CONTROL = 'kind = "toggle"\npositions = ["OFF", "ON"]\n';
const ROOT = `${panelText('Main')}${objectText('Pump', 10)}z = 1\n${objectText('Fan', 50)}${panelText('Side')}
[controls.Pump]\n${CONTROL}[controls.Fan]\n${CONTROL}default = "ON"\n`;

describe.each(['Base', 'Late'])('in %s', (name) => {
  function project() {
    const designer = new Designer({ 'Base.toml': ROOT, 'Late.rev.toml': 'extends = "Base"\n' });
    const [model, revision] = [designer.model, designer.revision(name)];
    const ids = (...addresses: string[]) => addresses.map((address) => designer.id(name, address));
    const look = (address: string, key: string) => designer.fields(name, address)[key];
    const place = (address: string) => [look(address, 'pos2d.x'), look(address, 'pos2d.y')];
    const reopened = () => {
      designer.export();
      const files = ['Base.toml', 'Late.rev.toml'].map((path) => [path, designer.folder.text(path)]);
      const again = new Designer(Object.fromEntries(files));
      expect(again.errors()).toEqual([]);
      return again;
    };
    return { designer, model, revision, ids, look, place, reopened };
  }

  test('a template takes what objects and their controls share, and they override the rest', () => {
    const { designer, model, revision, ids, look, reopened } = project();
    const before = ['Main/Pump', 'control:Fan'].map((address) => designer.fields(name, address));
    designer.edit(makeTemplate(model, revision, ids('Main/Pump', 'Main/Fan'), 'Lever'));
    expect(designer.fields(name, 'template:Lever')).toEqual({
      name: 'Lever',
      texture: 'switch.dds',
      kind: 'toggle',
      positions: ['OFF', 'ON'],
    });
    expect(['Main/Pump', 'control:Fan'].map((address) => reopened().fields(name, address))).toEqual(
      before.map((fields) => ({ ...fields, template: 'Lever' })),
    );

    designer.set(name, 'Main/Pump', { texture: 'back.dds' });
    designer.edit(pushToTemplate(model, revision, ids('Main/Pump')));
    expect([look('Main/Fan', 'texture'), look('Main/Fan', 'z')]).toEqual(['back.dds', 1]);
    designer.set(name, 'Main/Fan', { z: 5 });
    designer.edit(resetToTemplate(model, revision, ids('Main/Fan')));
    expect([look('Main/Fan', 'z'), look('control:Fan', 'default')]).toEqual([1, 'ON']);

    designer.edit(detachFromTemplate(model, revision, ids('Main/Fan')));
    designer.set(name, 'template:Lever', { z: 9, positions: ['LOW', 'HIGH'] });
    expect([look('Main/Fan', 'z'), look('control:Fan', 'positions'), look('Main/Pump', 'z')]).toEqual([
      1,
      ['OFF', 'ON'],
      9,
    ]);
  });

  test('placing a template makes a control of its own', () => {
    const { designer, model, revision, ids, reopened } = project();
    designer.edit(makeTemplate(model, revision, ids('Main/Pump'), 'Lever'));
    const [template] = designer.view(name).all('template');
    designer.edit(placeTemplate(model, revision, ids('Side')[0], template, { x: 5, y: 6 }).changes);
    expect(reopened().fields(name, 'control:Switch001').positions).toEqual(['OFF', 'ON']);
  });

  describe('a sub-panel', () => {
    function onTwoPanels() {
      const made = project();
      const { designer, model, revision, ids } = made;
      designer.edit(makeSubpanel(model, revision, ids('Main/Pump', 'Main/Fan'), 'Cooling'));
      designer.edit(placeSubpanel(model, revision, ids('Side')[0], 'Cooling', { x: 100, y: 60 }).changes);
      return made;
    }

    test('shows the same controls on another panel, and is written out as its members', () => {
      const { designer, place, reopened } = onTwoPanels();
      expect(['Main/Pump', 'Main/Fan', 'Side/Pump', 'Side/Fan'].flatMap(place)).toEqual([
        10, 20, 50, 20, 100, 60, 140, 60,
      ]);
      const again = reopened();
      const view = again.view(name);
      expect(view.entity(again.id(name, 'Side/Fan'))?.control).toBe(again.id(name, 'control:Fan'));
      expect(designer.folder.text(`${name}.toml`)).toMatch(
        /name = "Fan"\npos2d.x = 140\npos2d.y = 60\ntexture = "switch.dds"\n/,
      );
    });

    test('moves as a whole without overrides, and one member moves everywhere once it is pushed', () => {
      const { designer, model, revision, ids, place } = onTwoPanels();
      const [pump, fan] = ids('Side/Pump', 'Side/Fan');
      designer.edit(
        moveObjects(model, revision, [
          [pump, { x: 0, y: 0 }],
          [fan, { x: 40, y: 0 }],
        ]),
      );
      designer.set(name, 'Main/Fan', { 'pos2d.x': 70 });
      expect(place('Side/Fan')).toEqual([40, 0]);
      designer.edit(pushToTemplate(model, revision, ids('Main/Fan')));
      expect([place('Main/Fan'), place('Side/Fan')]).toEqual([
        [70, 20],
        [60, 0],
      ]);
    });

    test('is copied with controls of its own, and stays a sub-panel', () => {
      const { designer, model, revision, ids, place } = onTwoPanels();
      const to = { revision, panel: ids('Side')[0], textures: designer.project.textures };
      const { changes, objects } = paste(model, to, clip(designer.view(name), ids('Side/Pump', 'Side/Fan')));
      designer.edit(changes);
      const copies = objects.map((id) => designer.view(name).entity(id));
      expect(copies.map((copy) => designer.view(name).nameOf(copy?.control ?? ''))).toEqual(['Pump_02', 'Fan_02']);
      expect([place('Side/Fan_02'), copies[1]?.written.has('offset.x')]).toEqual([[156, 76], false]);
      expect(designer.errors()).toEqual([]);
    });

    test('gains and loses a member in every use', () => {
      const { designer, model, revision, ids, place, reopened } = onTwoPanels();
      designer.add(name, 'Main', 'Light', { 'pos2d.x': 10, 'pos2d.y': 50 }, { kind: 'lamp' });
      designer.edit(addToSubpanel(model, revision, ids('Main/Pump', 'Main/Light')));
      expect(place('Side/Light')).toEqual([100, 90]);
      designer.edit(removeFromSubpanel(model, revision, ids('Side/Fan')));
      const again = reopened();
      expect(['Main', 'Side'].map((panel) => again.namesOn(name, panel))).toEqual([
        ['Pump', 'Light'],
        ['Pump', 'Light'],
      ]);
    });

    test('can be used twice on one panel, and a member can leave it', () => {
      const { designer, model, revision, ids, look, place, reopened } = onTwoPanels();
      designer.edit(placeSubpanel(model, revision, ids('Side')[0], 'Cooling', { x: 0, y: 0 }).changes);
      expect([look('Side/Fan_2', 'control'), look('Side/Fan_2', 'group')]).toEqual(['Fan', 'Cooling_2']);
      designer.edit(detachFromTemplate(model, revision, ids('Side/Fan_2')));
      designer.set(name, 'template:Cooling_Fan', { 'offset.x': 0 });
      expect([place('Side/Fan_2'), reopened().fields(name, 'Side/Fan_2').control]).toEqual([[40, 0], 'Fan']);
    });
  });
});
