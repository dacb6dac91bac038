import { namesakesOf } from '$lib/model/edits/rename';
import type { Update } from '$lib/model/edits/updates';
import type { Entity } from '$lib/model/entity';
import type { FieldSpec } from '$lib/model/fields';
import { typeOf } from '$lib/model/ids';
import { positionsOf } from '$lib/model/positions';
import type { Resolution } from '$lib/model/resolution';
import type { Textures } from '$lib/model/textures';
import { asText, sameValue } from '$lib/model/value';
import { listed } from '$lib/model/words';
import { unnamedCopy } from '../copying';
import { isNumeric, numberIn, parseField, parsePlain, type Parsed } from '../field-text';
import { cellText, ownerOf, type Column } from './columns';

/** Text that is meant for one cell. */
export interface CellEntry {
  readonly row: Entity;
  readonly column: Column;
  readonly text: string;
  /** How a message finds the cell. */
  readonly where: string;
}

export interface CellUpdate extends Update {
  readonly entry: CellEntry;
}

export interface CellFault {
  readonly entry: CellEntry;
  readonly message: string;
}

export type Reader = (spec: FieldSpec, text: string, owner: Entity) => Parsed;

export function asTyped(textures: Textures): Reader {
  return (spec, text, owner) => parseField(spec, text, numberIn(owner, spec.key, textures));
}

export function asFromSheet(hasDecimalComma: boolean): Reader {
  return (spec, cell) => {
    if (!isNumeric(spec)) return parsePlain(spec, cell);
    const text = cell.trim().replace('\u2212', '-');
    const [, sign] = /^[-+]?[1-9]\d{0,2}([.,])\d{3}$/.exec(text) ?? [];
    const isDecimal = spec.type === 'number' && sign === (hasDecimalComma ? ',' : '.');
    if (sign && !isDecimal)
      return { fault: `${text} may be a fraction or have a thousands separator. Write it without the separator.` };
    return parsePlain(spec, isDecimal ? text.replace(',', '.') : text);
  };
}

/** What is wrong with an update only beside the others. `after` gives an entity's field once all are made. */
function clashOf(
  view: Resolution,
  { entity, key, value }: Update,
  after: (entity: Entity, key: string) => Update['value'],
): string | undefined {
  const type = view.model.catalog.possibleFields(entity.type).get(key)?.type;
  const positions = positionsOf(new Map([['positions', after(entity, 'positions') ?? []]]));
  const kinds = [...view.model.catalog.kindsOf(entity.type).keys()];
  const choices = type === 'kind' ? kinds : type === 'position' ? positions : [];
  if (value !== undefined && choices.length > 0 && !choices.includes(String(value)))
    return `It must be ${listed(choices, 'or')}.`;
  if (key !== 'name') return undefined;
  const holder = namesakesOf(view, entity, String(value)).find((id) => after(view.entity(id) ?? entity, key) === value);
  return holder && `The ${typeOf(holder)} "${String(value)}" already has that name.`;
}

/** What the entries would change. One that says what its cell shows changes nothing, and leaves it inherited. */
export function readEntries(
  view: Resolution,
  entries: readonly CellEntry[],
  read: Reader,
): { updates: CellUpdate[]; faults: CellFault[] } {
  const faults: CellFault[] = [];
  const updates = new Map<string, CellUpdate>();
  const after = (entity: Entity, key: string): Update['value'] => {
    const update = updates.get(`${entity.id} ${key}`);
    return update ? update.value : entity.fields.get(key);
  };
  const newNames = new Map<string, Entity>();

  function take(entry: CellEntry): string | undefined {
    const { row, column, text } = entry;
    const { key } = column.spec;
    if (text === cellText(view, row, column)) return undefined;
    const entity = ownerOf(view, row, column);
    const newKind = entity && updates.get(`${entity.id} kind`);
    const { catalog } = view.model;
    const specs = newKind
      ? catalog.fieldsOf(entity.type, catalog.kindsOf(entity.type).get(asText(newKind.value) ?? ''), !entity.control)
      : entity?.specs;
    const spec = specs?.get(key);
    if (!entity || !spec) {
      const lacking = entity ? `no ${column.label.toLowerCase()}` : 'no control';
      return text.trim() === '' ? undefined : `${(entity ?? row).name} has ${lacking}.`;
    }
    const parsed = read(spec, text, entity);
    if ('fault' in parsed) return parsed.fault;
    const { value } = parsed;
    if (sameValue(value, entity.fields.get(key)) || (value === undefined && !entity.written.has(key))) return undefined;
    const earlier = updates.get(`${entity.id} ${key}`);
    if (earlier && !sameValue(earlier.value, value))
      return `${earlier.entry.where} is of the same control, and has another value.`;
    if (key === 'name') {
      const name = `${entity.panel} ${String(value)}`;
      if ((newNames.get(name) ?? entity) !== entity) return `Another row is also given the name "${String(value)}".`;
      newNames.set(name, entity);
    }
    updates.set(`${entity.id} ${key}`, { entity, key, value, entry });
    return undefined;
  }

  // The kind decides which other fields there are.
  const isKind = ({ column }: CellEntry): boolean => column.spec.key === 'kind';
  for (const entry of [...entries.filter(isKind), ...entries.filter((each) => !isKind(each))]) {
    const message = take(entry);
    if (message) faults.push({ entry, message });
  }
  // Whoever names a new copy means the switch, and not just one of its two halves.
  for (const update of [...updates.values()].filter(({ key }) => key === 'name')) {
    const copy = unnamedCopy(view, update.entity);
    for (const entity of [copy, view.entity(copy?.control ?? '')])
      if (entity && !updates.has(`${entity.id} name`)) updates.set(`${entity.id} name`, { ...update, entity });
  }
  // An update that falls may leave a name taken that another one counted on.
  for (let count = -1; count !== updates.size;) {
    count = updates.size;
    for (const [id, update] of updates) {
      const message = clashOf(view, update, after);
      if (!message) continue;
      faults.push({ entry: update.entry, message });
      updates.delete(id);
    }
  }
  const order = new Map(faults.length > 1 ? entries.map((entry, index) => [entry, index]) : []);
  faults.sort((a, b) => (order.get(a.entry) ?? 0) - (order.get(b.entry) ?? 0));
  return { updates: [...updates.values()], faults };
}
