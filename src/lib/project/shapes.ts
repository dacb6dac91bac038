import { entryAt, type Entry, type Table } from '$lib/formats/toml/document';
import { valueOf } from '$lib/formats/toml/leaves';
import { error, warning } from '$lib/model/checks/context';
import type { Id } from '$lib/model/ids';
import { didYouMean } from '$lib/model/problems';
import { showValue } from '$lib/model/value';
import type { Place, Snapshot } from './snapshot';

export interface PlacedTable extends Place {
  readonly table: Table;
}

/** Reads the structure of one revision's files, and reports whatever has the wrong shape. */
export class Shapes {
  constructor(
    private readonly snapshot: Snapshot,
    private readonly revision: Id,
  ) {}

  /** The tables of the array `[[key]]`. */
  array({ file, path, table }: PlacedTable, key: string): PlacedTable[] {
    const entry = table.entries.get(key);
    if (entry?.type === 'tables')
      return entry.tables.map((item, index) => ({ file, path: [...path, key, index], table: item }));
    if (entry && showValue(valueOf(entry)) !== '[]') {
      const header = [...path.filter((step) => typeof step === 'string'), key].join('.');
      this.#wrong(
        { file, path },
        [key],
        `${key} is not an array of tables, so all of it is ignored.`,
        `Begin each with [[${header}]], in double brackets.`,
      );
    }
    return [];
  }

  /** The tables `[key.NAME]`. */
  named({ file, table }: PlacedTable, key: string): PlacedTable[] {
    const group = table.entries.get(key);
    const entries: [string[], Entry][] =
      group?.type === 'table'
        ? [...group.entries].map(([name, entry]) => [[key, name], entry])
        : group
          ? [[[key], group]]
          : [];
    return entries.flatMap(([path, entry]) => {
      if (entry.type === 'table') return [{ file, path, table: entry }];
      this.#wrong(
        { file, path },
        [],
        `${path.join('.')} is not a named table, so it is ignored.`,
        `Begin each with [${key}.NAME], in single brackets.`,
      );
      return [];
    });
  }

  /** The texts of a list, each with its own position. `otherwise` says what the simulator makes of any other item. */
  texts(place: PlacedTable, key: string, otherwise = ''): { text: string; at: Entry['at'] }[] {
    const entry = entryAt(place.table, [key]);
    const node = entry?.written?.pair.value;
    if (!entry) return [];
    if (node?.type !== 'list') {
      const value = valueOf(entry);
      const example = typeof value === 'string' ? `[${showValue(value)}]` : '["…", "…"]';
      this.#wrong(place, [key], `${key} is not a list, so it is ignored.`, `Write ${key} = ${example}.`);
      return [];
    }
    return node.items.flatMap(({ value, at }) => {
      if (value.type === 'scalar' && typeof value.value === 'string') return [{ text: value.value, at }];
      const diagnosis = error(
        'wrong-type',
        `An entry of ${key} is not a text.${otherwise}`,
        'Put it in quotes, or remove it.',
      );
      this.snapshot.problems.push({
        ...diagnosis,
        ...this.snapshot.locate(place, [key]),
        ...at,
        origin: this.revision,
      });
      return [];
    });
  }

  /** Warns about each key of the table that is not among `known`. `hint` may give a better guess than spelling does. */
  unknownKeys(place: PlacedTable, known: readonly string[], hint?: (key: string) => string | undefined): void {
    for (const key of place.table.entries.keys()) {
      if (known.includes(key)) continue;
      const message = `The key ${key} is unknown here. ${hint?.(key) ?? didYouMean(key, known)}`.trim();
      this.snapshot.report(
        this.revision,
        place,
        [key],
        warning('unknown-key', message, 'Correct or remove the key. It is kept as it is.'),
      );
    }
  }

  #wrong(place: Place, below: string[], message: string, remedy: string): void {
    this.snapshot.report(this.revision, place, below, error('wrong-type', message, remedy));
  }
}
