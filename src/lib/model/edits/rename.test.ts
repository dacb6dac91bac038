import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';

const ROOT = `${panelText('Main')}${objectText('Arm')}
[controls.Arm]
kind = "toggle"
positions = ["OFF", "ON"]
default = "ON"
[controls.Other]
kind = "toggle"
positions = ["OFF", "ON"]
[controls.Light]
kind = "lamp"
bind.lit = "Arm == 'ON' && Other == 'ON' || \\"ON\\" != Arm"
`;
const change = (control: string, body: string) => `[[change]]\ncontrol = "${control}"\n${body}\n`;

test('a renamed position is followed by the default and by bindings, in descendants too', () => {
  const designer = new Designer({
    'Base.toml': ROOT,
    'Late.rev.toml': `extends = "Base"\n${change('Arm', 'set.name = "Master"')}${change('Light', `set.bind.lit = "Master=='ON'"`)}`,
  });
  designer.set('Base', 'control:Arm', { positions: ['OFF', "IT'S ON"] });
  expect(designer.fields('Base', 'control:Arm').default).toBe("IT'S ON");
  expect(designer.fields('Base', 'control:Light')['bind.lit']).toBe(
    `Arm == 'IT\\'S ON' && Other == 'ON' || "IT'S ON" != Arm`,
  );
  expect(designer.fields('Late', 'control:Light')['bind.lit']).toBe(`Master=='IT\\'S ON'`);
  expect([designer.problems('unknown-signal'), designer.errors()]).toEqual([[], []]);
});

test('a mission that has put its own control in the place of a renamed one keeps its bindings', () => {
  const designer = new Designer({
    'Base.toml': ROOT,
    'Late.rev.toml':
      'extends = "Base"\n[[remove]]\ncontrol = "Arm"\n[[add]]\ncontrol = "Arm"\nset.kind = "rotary"\nset.positions = ["OFF", "ON"]\n',
  });
  const before = designer.fields('Late', 'control:Light');
  designer.set('Base', 'control:Arm', { name: 'Master' });
  expect([designer.fields('Late', 'control:Light'), designer.errors()]).toEqual([before, []]);
});

test('0, false, an empty text and an unset field are overrides that survive export and reopening', () => {
  const designer = new Designer({
    'Base.toml': `${panelText('Main')}${objectText('Arm')}z = 3\ncolor_key = "#ff00ff"\n[controls.Arm]\nkind = "rotary"\npositions = ["A", "B"]\nwrap = true\n`,
    'Late.rev.toml': 'extends = "Base"\n',
  });
  designer.set('Late', 'Main/Arm', { z: 0, control: '', color_key: undefined });
  designer.set('Late', 'control:Arm', { wrap: false });
  designer.export();
  const reopened = new Designer(
    Object.fromEntries(['Base.toml', 'Late.rev.toml'].map((path) => [path, designer.folder.text(path)])),
  );
  expect(reopened.fields('Late', 'Main/Arm')).toMatchObject({ z: 0, control: '' });
  expect(reopened.fields('Late', 'Main/Arm')).not.toHaveProperty('color_key');
  expect(reopened.fields('Late', 'control:Arm').wrap).toBe(false);

  reopened.set('Base', 'Main/Arm', { z: 0, color_key: undefined });
  expect(reopened.export(), 'a parent that comes to agree leaves the entry').not.toHaveProperty(['Late.rev.toml']);
});
