import { expect, it } from 'vitest';
import { sectionsOf, STOCK_ITEMS, texturesOf, type PaletteItem } from './palette';

const item = (label: string, section?: string): PaletteItem => ({
  label,
  section,
  stem: 'S',
  placement: {},
  isStock: true,
});
const listed = (items: readonly PaletteItem[], filter: string) =>
  sectionsOf(items, filter).map(([heading, members]) => `${heading}: ${members.map(({ label }) => label).join(', ')}`);

it('groups items by their section, with those that have none last', () => {
  expect(listed([item('a'), item('b', 'One'), item('c', 'Two'), item('d', 'One')], '')).toEqual([
    'One: b, d',
    'Two: c',
    'Other: a',
  ]);
});

it('filters by every word, in the label or the kind', () => {
  expect(listed(STOCK_ITEMS, ' GUARD toggle')).toEqual(['Switches: Guarded switch, Slotted guard']);
});

it('knows every texture that an item needs', () => {
  expect(STOCK_ITEMS.filter(({ label }) => label === 'Guarded switch').flatMap(texturesOf)).toEqual([
    'pw_toggle2.png',
    'pw_guard.png',
  ]);
});
