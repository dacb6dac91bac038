import { tableAt } from '$lib/formats/toml/document';
import { leavesOf, valueOf } from '$lib/formats/toml/leaves';
import type { Address, EntryType } from '$lib/model/address';
import { error } from '$lib/model/checks/context';
import { DEFINITION_TYPES, type Id } from '$lib/model/ids';
import { joinKey, splitKey } from '$lib/model/keys';
import { didYouMean } from '$lib/model/problems';
import { asText, type Value } from '$lib/model/value';
import { numberRules } from '$lib/formats/toml/rules';
import { Shapes, type PlacedTable } from './shapes';
import type { Snapshot } from './snapshot';

export const ENTRY_TYPES: readonly EntryType[] = ['change', 'remove', 'add'];

const NAME_KEYS = ['panel', 'object', ...DEFINITION_TYPES] as const;
export const ADDRESS_KEYS: readonly string[] = [...NAME_KEYS, 'nth'];
const BODY_KEYS: Record<EntryType, string[]> = { change: ['set', 'unset'], remove: [], add: ['set'] };

/** One `[[change]]`, `[[remove]]` or `[[add]]`, not yet bound to anything. */
export interface Entry extends PlacedTable {
  readonly address: Address;
  readonly set: Map<string, Value>;
  readonly unset: readonly string[];
}

function readAddress(snapshot: Snapshot, revision: Id, placed: PlacedTable): Address | undefined {
  const value = (key: string): Value | undefined => {
    const entry = placed.table.entries.get(key);
    return entry && valueOf(entry);
  };
  const given = NAME_KEYS.filter((key) => value(key) !== undefined);
  const type =
    given.join() === 'panel,object' ? 'object' : given.length === 1 && given[0] !== 'object' ? given[0] : undefined;
  const mistyped = given.find((key) => typeof value(key) !== 'string');
  const nth = value('nth');
  if (!type) {
    const lacking = given.length === 0 || given.join() === 'object';
    const message = lacking
      ? 'The entry has no complete address.'
      : `The entry has several addresses: ${given.join(', ')}.`;
    const others = [...placed.table.entries.keys()].filter((key) => !NAME_KEYS.some((known) => known === key));
    const hint = others.map((key) => didYouMean(key, NAME_KEYS)).find(Boolean) ?? '';
    const remedy = `${hint}Give panel; panel and object; or one of control, template and system. Fields go under set.`;
    snapshot.report(revision, placed, [], error(lacking ? 'missing-key' : 'wrong-type', message, remedy));
  } else if (mistyped) {
    snapshot.report(
      revision,
      placed,
      [mistyped],
      error('wrong-type', `${mistyped} is not a name.`, 'Put the name in quotes.'),
    );
  } else if (nth !== undefined && (typeof nth !== 'number' || !Number.isInteger(nth) || nth < 1)) {
    snapshot.report(
      revision,
      placed,
      ['nth'],
      error('wrong-type', 'nth is not a whole number from 1.', 'Write 2 for the second of two equal names.'),
    );
  } else {
    return {
      type,
      name: asText(value(type)) ?? '',
      panel: type === 'object' ? asText(value('panel')) : undefined,
      nth,
    };
  }
  return undefined;
}

/** A key that someone typed in `unset`, as the model spells it. */
export function tidyKey(key: string): string {
  try {
    return joinKey(splitKey(key));
  } catch {
    return joinKey([key]);
  }
}

/** The entries of one type. Any that cannot be understood is reported, and stays in the file untouched. */
export function readEntries(snapshot: Snapshot, revision: Id, top: PlacedTable, type: EntryType): Entry[] {
  const shapes = new Shapes(snapshot, revision);
  return shapes.array(top, type).flatMap((placed) => {
    const address = readAddress(snapshot, revision, placed);
    if (!address) return [];
    const specs = snapshot.model.catalog.possibleFields(address.type);
    const isField = (key: string): boolean => [...specs.keys()].some((field) => splitKey(field)[0] === key);
    shapes.unknownKeys(placed, [...ADDRESS_KEYS, ...BODY_KEYS[type]], (key) =>
      type !== 'remove' && isField(key) ? `Did you mean "set.${key}"?` : undefined,
    );
    const set = type === 'remove' ? undefined : tableAt(placed.table, ['set']);
    if (!set && type !== 'remove' && placed.table.entries.has('set')) {
      snapshot.report(
        revision,
        placed,
        ['set'],
        error('wrong-type', 'set is not a table.', 'Write each field as set.KEY = VALUE.'),
      );
    }
    const unset = type === 'change' ? shapes.texts(placed, 'unset').map(({ text }) => tidyKey(text)) : [];
    return [{ ...placed, address, set: set ? leavesOf(set, numberRules(specs)) : new Map<string, Value>(), unset }];
  });
}
