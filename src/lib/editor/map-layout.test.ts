import { linkPanels, type Direction } from '$lib/model/edits/neighbors';
import { Designer, panelText } from '$lib/project/test-designer';
import { expect, test } from 'vitest';
import { layOut, linksOf, PITCH_PX } from './map-layout';

function cockpit() {
  const designer = new Designer({ 'Base.toml': ['A', 'B', 'C', 'D'].map(panelText).join('\n') });
  const view = designer.view('Base');
  const link = (from: string, direction: Direction, to: string | undefined, bothWays = true) => {
    const ends = { from: designer.id('Base', from), direction, to: to && designer.id('Base', to) };
    designer.edit(linkPanels(designer.model, designer.revision('Base'), ends, bothWays));
    return linksOf(view).map(
      (each) => `${view.nameOf(each.from)} ${each.direction} ${view.nameOf(each.to)}${each.isMutual ? '' : '!'}`,
    );
  };
  return { view, link };
}

test('a link both ways replaces both halves of the one before, and a one-way link touches nothing else', () => {
  const { link } = cockpit();
  expect(link('A', 'right', 'B')).toEqual(['A right B', 'B left A']);
  expect(link('A', 'right', 'C')).toEqual(['A right C', 'C left A']);
  expect(link('D', 'right', 'C', false)).toEqual(['A right C', 'C left A', 'D right C!']);
  expect(link('D', 'right', undefined)).toEqual(['A right C', 'C left A']);
  expect(link('C', 'left', undefined)).toEqual([]);
});

test('panels lie where their links point, and never on one another', () => {
  const { view, link } = cockpit();
  link('A', 'right', 'B');
  link('C', 'right', 'B', false);
  link('B', 'up', 'D');
  const ids = view.all('panel').map(({ id }) => id);
  const centres = layOut(ids, linksOf(view));
  const cellOf = ({ x, y } = { x: NaN, y: NaN }) => `${x / PITCH_PX.x - 0.5} ${y / PITCH_PX.y - 0.5}`;
  expect(ids.map((id) => cellOf(centres.get(id)))).toEqual(['1 1', '2 1', '0 1', '2 0']);
});
