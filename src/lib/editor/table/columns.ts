import type { Cell } from '$lib/formats/csv';
import type { Catalog } from '$lib/model/catalog';
import type { Entity } from '$lib/model/entity';
import type { FieldSpec } from '$lib/model/fields';
import type { Id } from '$lib/model/ids';
import { collectionOf } from '$lib/model/parts';
import type { Resolution } from '$lib/model/resolution';
import { showValue } from '$lib/model/value';
import { textOf } from '../field-text';

const CONTROL = 'control.';
/** These have a column even while no row has a value, so that one can be entered. */
const ALWAYS = ['name', 'pos2d.x', 'pos2d.y', 'width', 'height', 'texture', 'z', 'group', 'kind', 'saved_name'];

/** One field of each row's object, or of that object's control. */
export interface Column {
  /** Its heading in a CSV file: the field's key, after `control.` for a control's. */
  readonly key: string;
  readonly label: string;
  readonly isOfControl: boolean;
  readonly spec: FieldSpec;
}

function columnFor(spec: FieldSpec, isOfControl: boolean): Column {
  const isSelfEvident = spec.key.startsWith('pos2d.') || spec.row === 'Size' || !spec.row;
  const own = isSelfEvident ? spec.label : `${spec.row} ${spec.label}`;
  const label = isOfControl && spec.key === 'name' ? 'Control' : own;
  return { key: (isOfControl ? CONTROL : '') + spec.key, label, isOfControl, spec };
}

export function columnCalled(catalog: Catalog, key: string): Column | undefined {
  const isOfControl = key.startsWith(CONTROL);
  const specs = catalog.possibleFields(isOfControl ? 'control' : 'object');
  const field = isOfControl ? key.slice(CONTROL.length) : key;
  const spec = specs.get(field) ?? specs.get(field.toLowerCase());
  // Relinking a row would make its other cells speak of the wrong control.
  return spec && spec.key !== 'control' ? columnFor(spec, isOfControl) : undefined;
}

/** The fields that any of the rows has. The parts of an annunciator or the like are left to the inspector. */
export function columnsFor(view: Resolution, rows: readonly Entity[]): Column[] {
  const controls = rows.flatMap(({ control }) => view.entity(control ?? '') ?? []);
  return [rows, controls].flatMap((entities, side) => {
    const [first] = entities;
    if (!first) return [];
    const used = new Set(ALWAYS.filter((key) => key !== 'kind' || side === 1));
    for (const { fields } of entities) for (const key of fields.keys()) used.add(key);
    return [...view.model.catalog.possibleFields(first.type).values()]
      .filter((spec) => used.has(spec.key) && spec.key !== 'control' && !collectionOf(spec))
      .map((spec) => columnFor(spec, side === 1));
  });
}

export function ownerOf(view: Resolution, row: Entity, { isOfControl }: Column): Entity | undefined {
  return isOfControl ? view.entity(row.control ?? '') : row;
}

export function cellText(view: Resolution, row: Entity, column: Column): string {
  const owner = ownerOf(view, row, column);
  return textOf(owner?.specs.get(column.spec.key) ?? column.spec, owner?.fields.get(column.spec.key));
}

/** For a spreadsheet, which would take the frame `34,0` for a number. */
export function sheetCell(view: Resolution, row: Entity, column: Column): Cell {
  const value = ownerOf(view, row, column)?.fields.get(column.spec.key);
  if (typeof value === 'number') return value;
  const isOfNumbers = ['frames', 'pairs', 'numbers'].includes(column.spec.type);
  return isOfNumbers && value !== undefined ? showValue(value) : cellText(view, row, column);
}

/** Each row's place when sorted by a column. Empty cells come last either way. */
export function ranksBy(view: Resolution, rows: readonly Entity[], column: Column, descends: boolean): Map<Id, number> {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const sorted = rows
    .map((row) => ({ id: row.id, cell: sheetCell(view, row, column) }))
    .sort(({ cell: a }, { cell: b }) => {
      const order = typeof a === 'number' && typeof b === 'number' ? a - b : compare(String(a), String(b));
      return Number(a === '') - Number(b === '') || (descends ? -order : order);
    });
  return new Map(sorted.map(({ id }, index) => [id, index]));
}
