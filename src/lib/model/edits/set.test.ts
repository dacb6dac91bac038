import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { renameTogether } from './rename';
import { invert } from './undo';

const ROOT = `${panelText('Main')}\n${objectText('Arm')}\n[controls.Arm]\nkind = "toggle"\npositions = ["OFF", "ON"]\ndefault = "ON"\n\n[controls.Light]\nkind = "lamp"\nbind.lit = "Arm.state"\n`;

test('a renamed position stays the default, and one that is only moved or dropped is left alone', () => {
  const defaultAfter = (positions: string[]) => {
    const designer = new Designer({ 'Base.toml': ROOT });
    designer.set('Base', 'control:Arm', { positions });
    return designer.fields('Base', 'control:Arm').default;
  };
  expect(
    [
      ['SAFE', 'ARM'],
      ['ON', 'OFF'],
      ['LOW', 'OFF'],
    ].map(defaultAfter),
  ).toEqual(['ARM', 'ON', 'ON']);
});

test('a control and its placement that are renamed together need no link', () => {
  const designer = new Designer({ 'Base.toml': ROOT });
  const object = designer.view('Base').all('object')[0];
  designer.model.apply(renameTogether(designer.model, designer.revision('Base'), object, 'Master'));
  expect(designer.export()).toEqual({ 'Base.toml': ROOT.replaceAll('Arm', 'Master') });
});

test('renaming one of two with the same name leaves the references with the other', () => {
  const designer = new Designer({ 'Base.toml': `${panelText('Side')}neighbor.left = "Side"\n\n${panelText('Side')}` });
  designer.set('Base', 'Side', { name: 'Main' });
  expect(designer.fields('Base', 'Main')['neighbor.left']).toBe('Side');
});

test('an undo after an export brings back the bytes of a deleted object and its control', () => {
  const root = [
    panelText('Main'),
    objectText('First'),
    '# Row two\n',
    '# Do not move.\n[[panels.objects]]\nname = "Arm"\nnote = "mine"\npos2d = { x = 10, y = 20 } # measured\ntexture = "switch.dds"\n',
    objectText('Last'),
    '[controls.First]\nkind = "lamp"\n',
    '# Guarded\n[controls.Arm]\ndefault = "UP" # safe\nkind = "toggle"\n',
    '[controls.Last]\nkind = "lamp"\n',
  ].join('\n');
  const designer = new Designer({ 'Base.toml': root });
  const steps = designer.remove('Base', 'Main/Arm');
  expect(designer.export()['Base.toml']).not.toMatch(/Arm|Guarded|measured/);
  designer.model.apply(invert(designer.model, steps));
  expect(designer.export()).toEqual({ 'Base.toml': root });
});
