import { catalog } from '$lib/catalog';
import { Designer, objectText, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { Run } from './run';

const ROOT = `${panelText('Main')}backgrounds.open = { texture = "switch.dds", bind.shown = "Hatch == 'UP'" }
${objectText('Hatch')}${objectText('Handle', 60)}bind.visible = "Hatch == 'DOWN'"
[controls.Hatch]
kind = "toggle"
`;
const UP = { x: 0, y: 0, width: 32, height: 16, button: 'left' } as const;

function running(root: string) {
  const designer = new Designer({ 'Base.toml': root });
  const run = new Run(catalog, designer.view('Base'));
  run.step();
  run.takeChanged();
  return { designer, run, id: (address: string) => designer.id('Base', address) };
}

test('an open hatch hides its handle and changes the background', () => {
  const { designer, run, id } = running(ROOT);
  const [panel] = designer.view('Base').all('panel');
  const seen = () => [
    run.conditions.hidden.has(id('Main/Handle')),
    run.conditions.asShown(panel).fields.get('texture'),
  ];
  expect([designer.errors(), seen()]).toEqual([[], [false, 'back.dds']]);
  run.press(id('control:Hatch'), UP);
  run.step();
  expect(seen()).toEqual([true, 'switch.dds']);
  expect(run.takeChanged().sort()).toEqual(['control:Hatch', 'Main/Handle', 'Main'].map(id).sort());
});

test('the conditions follow a rename, and are checked like any binding', () => {
  const { designer } = running(ROOT);
  designer.set('Base', 'control:Hatch', { name: 'Door' });
  expect(designer.export()['Base.toml']).toContain(`bind.shown = "Door == 'UP'" }`);
  designer.set('Base', 'Main', { 'backgrounds.open.bind.shown': 'Dor.state' });
  expect(designer.errors()).toEqual([
    expect.stringMatching(/^unknown-signal: backgrounds.open.bind.shown of panel "Main"/),
  ]);
});

test.each([
  [undefined, [1, 0]],
  [
    ['LBDOWN', 'LBUP'],
    [1, 0],
  ],
  [['LBDOWN'], [1, 1]],
  [[], [0, 0]],
])('with the mouse flags %j, a sprung switch goes through %j', (mouse, states) => {
  const { run, id } = running(`${ROOT}spring = "down"\n`);
  const hatch = id('control:Hatch');
  const placement = new Map(mouse ? [['mouse', mouse]] : []);
  run.press(hatch, { ...UP, placement });
  const pressed = run.stateOf(hatch);
  run.release(hatch, placement);
  expect([pressed, run.stateOf(hatch)]).toEqual(states);
});
