import type { HistoryEntry } from '$lib/collab/past';
import { expect, test } from 'vitest';
import { linesOf } from './lines';

const at = (day: number, hour: number, minute = 0) => new Date(2026, 2, day, hour, minute).getTime();

function entry(sequence: number, name: string, time: number, revisions = ['Base']): HistoryEntry {
  return { sequence, at: time, author: { id: name, name }, label: 'Move', revisions, changes: [], more: 0 };
}

test('a run ends at another person, an export, a pause, a landmark and midnight', () => {
  const entries = [
    entry(10, 'Ana', at(9, 12, 6)),
    entry(9, 'Ana', at(9, 12, 5)),
    entry(8, 'Ben', at(9, 12, 4)),
    entry(7, 'Ben', at(9, 12, 3), []),
    entry(6, 'Ben', at(9, 12, 2)),
    entry(5, 'Ben', at(9, 0, 3)),
    entry(4, 'Ben', at(9, 0, 2)),
    entry(3, 'Ben', at(9, 0, 1)),
    entry(2, 'Ben', at(8, 23, 59)),
  ];
  const shown = linesOf(entries, [{ sequence: 4, at: at(9, 0, 2) }], at(9, 15)).map((line) =>
    line.type === 'run' ? line.entries.map(({ sequence }) => sequence) : line.type === 'day' ? line.day : 'landmark',
  );
  expect(shown).toEqual(['Today', [10, 9], [8], [7], [6], [5], 'landmark', [4, 3], 'Yesterday', [2]]);
});
