import { CsvError, readCsv, writeCsv } from '$lib/formats/csv';
import type { Entity } from '$lib/model/entity';
import { didYouMean } from '$lib/model/problems';
import type { Resolution } from '$lib/model/resolution';
import { columnCalled, columnsFor, sheetCell, type Column } from './columns';
import { asFromSheet, readEntries, type CellEntry, type CellUpdate } from './entries';

/** Guessing at a name compares it with all the others, which a file that matches nothing must not do for every row. */
const MAX_GUESSES = 20;

export function csvOf(view: Resolution, rows: readonly Entity[], hasDecimalComma: boolean): string {
  const columns = columnsFor(view, rows);
  const cellsOf = (row: Entity): ReturnType<typeof sheetCell>[] =>
    columns.map((column) => sheetCell(view, row, column));
  const header = ['panel', ...columns.map(({ key }) => key)];
  return writeCsv([header, ...rows.map((row) => [view.nameOf(row.panel ?? ''), ...cellsOf(row)])], hasDecimalComma);
}

export interface CsvPlan {
  readonly rowCount: number;
  readonly updates: readonly CellUpdate[];
  /** Each begins with its row. */
  readonly faults: readonly string[];
  /** The headings that name no field. */
  readonly ignored: readonly string[];
}

function columnsUnder(view: Resolution, header: readonly string[]): (Column | undefined)[] {
  const { catalog } = view.model;
  const columns = header.map((key) => columnCalled(catalog, key) ?? columnCalled(catalog, key.toLowerCase()));
  const keys = header.map((key, index) => columns[index]?.key ?? (key.toLowerCase() === 'panel' ? 'panel' : undefined));
  const twice = keys.find((key, index) => key !== undefined && keys.indexOf(key) < index);
  if (twice) throw new CsvError(`Two columns are headed "${twice}". Delete one of them.`);
  return columns;
}

/** What a file would change. Rows are found by panel and name; without a panel, on `open`. Throws a `CsvError`. */
export function planCsv(view: Resolution, open: Entity | undefined, bytes: Uint8Array): CsvPlan {
  const { header, rows, hasDecimalComma } = readCsv(bytes, 'name');
  const columns = columnsUnder(view, header);
  const [panelAt = -1, nameAt = -1] = ['panel', 'name'].map((key) =>
    header.findIndex((each) => each.toLowerCase() === key),
  );
  const faults: { number: number; text: string }[] = [];
  const entries: (CellEntry & { number: number })[] = [];
  const seen = new Set<string>();
  const guess = (name: string, among: () => readonly Entity[]): string =>
    faults.length < MAX_GUESSES
      ? didYouMean(
          name,
          among().map((each) => each.name),
        )
      : '';

  function objectOf(cells: readonly string[]): Entity | string {
    if (cells.slice(header.length).some((cell) => cell.trim() !== ''))
      return 'It has more cells than there are headings. A cell with a comma or semicolon needs quotes.';
    const [panelName, name = ''] = [cells[panelAt]?.trim(), cells[nameAt]];
    const panel = panelName ? view.find('panel', panelName) : open?.id;
    if (!panel) return `There is no panel "${panelName}". ${guess(panelName ?? '', () => view.all('panel'))}`;
    if (name.trim() === '') return 'It has no name.';
    // Objects that share a name take their rows in order.
    const namesakes = [...new Set([name, name.trim().normalize()])].flatMap((each) =>
      view.findAll('object', each, panel),
    );
    const object = view.entity(namesakes.find((id) => !seen.has(id)) ?? '');
    if (object) return object;
    if (namesakes.length > 0) return `An earlier row is about "${name}" too.`;
    return `${view.nameOf(panel)} has no object "${name}". ${guess(name, () => view.objectsOf(panel))}`;
  }

  for (const { number, cells } of rows) {
    const row = objectOf(cells);
    if (typeof row === 'string') {
      faults.push({ number, text: `Row ${number}: ${row.trim()}` });
      continue;
    }
    seen.add(row.id);
    for (const [index, text] of cells.entries()) {
      const column = columns[index];
      if (column && index !== nameAt)
        entries.push({ row, column, text, number, where: `Row ${number}, ${column.key}` });
    }
  }
  const read = readEntries(view, entries, asFromSheet(hasDecimalComma));
  const numbers = new Map<CellEntry, number>(read.faults.length > 0 ? entries.map((each) => [each, each.number]) : []);
  for (const { entry, message } of read.faults)
    faults.push({ number: numbers.get(entry) ?? 0, text: `${entry.where} is "${entry.text}": ${message}` });
  return {
    rowCount: rows.length,
    updates: read.updates,
    faults: faults.sort((a, b) => a.number - b.number).map(({ text }) => text),
    ignored: header.filter((key, index) => key !== '' && index !== panelAt && !columns[index]),
  };
}
