import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { renameTogether } from './rename';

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
