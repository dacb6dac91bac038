import type { Complaint } from '$lib/model/catalog';
import { partKey, partsOf } from '$lib/model/parts';
import type { Fields } from '$lib/model/value';
import { hasPower, holds } from '../conditions';
import type { Readings } from '../kind';
import { wholeAt } from '../pixels';

export const MAX_LINES = 64;
export const USUAL_COLUMNS = 2;

export interface Cell {
  readonly name: string;
  readonly fields: Fields;
  /** From 1. */
  readonly row: number;
  readonly column: number;
}

export interface Grid {
  readonly columns: number;
  readonly rows: number;
  readonly cells: readonly Cell[];
}

/** Cells with a row and a column take their places first. The others fill what is free, in the order of their names. */
export function gridOf(control: Fields): Grid {
  const columns = wholeAt(control, 'grid.columns', 1, MAX_LINES) ?? USUAL_COLUMNS;
  const wishes = [...partsOf(control, 'cells')].map(([name, fields]) => ({
    name,
    fields,
    row: wholeAt(fields, 'row', 1, MAX_LINES),
    column: wholeAt(fields, 'column', 1, MAX_LINES),
  }));
  const freedom = ({ row, column }: (typeof wishes)[number]): number => Number(!row) + Number(!column);
  const taken = new Set<string>();
  const cells = wishes
    .sort((a, b) => freedom(a) - freedom(b))
    .map((wish): Cell => {
      const spot = (attempt: number): [number, number] => [
        wish.row ?? 1 + (wish.column ? attempt : Math.floor(attempt / columns)),
        wish.column ?? 1 + (wish.row ? attempt : attempt % columns),
      ];
      let attempt = 0;
      while (freedom(wish) > 0 && taken.has(spot(attempt).join())) attempt++;
      const [row, column] = spot(attempt);
      taken.add([row, column].join());
      return { ...wish, row, column };
    });
  const rows = wholeAt(control, 'grid.rows', 1, MAX_LINES) ?? Math.max(1, ...cells.map(({ row }) => row));
  return { columns, rows, cells };
}

export function isLit(name: string, readings: Readings | undefined): boolean {
  return hasPower(readings) && (holds(readings, 'bind.test') || holds(readings, partKey('cells', name, 'bind.lit')));
}

export function checkGrid(control: Fields): Complaint[] {
  const { columns, rows, cells } = gridOf(control);
  return cells.flatMap((cell): Complaint[] => {
    const { name, fields, row, column } = cell;
    const first = cells.find((other) => other.row === row && other.column === column);
    const isOutside = row > rows || column > columns;
    if (!isOutside && first === cell) return [];
    const key = [column > columns ? 'column' : 'row', ...fields.keys()].find((each) => fields.has(each)) ?? '';
    const place = `has its cell "${name}" in row ${row}, column ${column}`;
    return [
      {
        field: partKey('cells', name, key),
        severity: 'warning',
        ...(isOutside
          ? {
              code: 'out-of-bounds',
              message: `${place}, beyond its grid.`,
              remedy: 'Move the cell, or raise grid.rows or grid.columns.',
            }
          : {
              code: 'overlap',
              message: `${place}, where "${first?.name}" is.`,
              remedy: 'Give each cell a place of its own.',
            }),
      },
    ];
  });
}
