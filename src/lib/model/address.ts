import { typeOf, type EntityType, type Id } from './ids';
import { ADDRESS, EXISTS, isInternal, PANEL } from './keys';
import type { EntityRecord, Model } from './model';
import type { Resolution } from './resolution';
import { asNumber, asText, isList } from './value';

/** How the files, the command line and people name an entity. */
export interface Address {
  readonly type: EntityType;
  readonly name: string;
  /** An object's panel. */
  readonly panel?: string;
  /** Which of several with the same name, from 1. */
  readonly nth?: number;
}

export function addressIn(view: Resolution, id: Id): Address {
  const type = typeOf(id);
  const name = view.nameOf(id);
  const panel = type === 'object' ? (asText(view.lastKnown(id, PANEL)) ?? '') : undefined;
  const nth = view.findAll(type, name, panel).indexOf(id) + 1;
  return { type, name, panel: panel === undefined ? undefined : view.nameOf(panel), nth: nth > 1 ? nth : undefined };
}

/** The address under which a revision's file lists an entity. */
export function entryAddress(model: Model, revision: Id, id: Id): Address {
  const record = model.record(revision, id);
  const written = record?.get(ADDRESS);
  // One person can bring the target back, perhaps under another name, while another's edit leaves the entry an orphan.
  if (isList(written) && !model.inherited(revision).exists(id)) {
    const type = typeOf(id);
    const panel = type === 'object' ? asText(written[0]) : undefined;
    return { type, panel, name: asText(written[1]) ?? '', nth: asNumber(written[2]) };
  }
  const own = record?.get(EXISTS) === 'added' || record?.get(EXISTS) === 'deleted';
  if (!own) return addressIn(model.inherited(revision), id);
  return { ...addressIn(model.resolve(revision), id), nth: undefined };
}

export function lookUp(view: Resolution, { type, name, panel, nth = 1 }: Address): Id | undefined {
  // Two panels can share a name, and an object may be on either.
  const panels = type === 'object' ? view.findAll('panel', panel ?? '') : [undefined];
  return panels.flatMap((id) => view.findAll(type, name, id))[nth - 1];
}

/** For messages: `object "EDStage" on "LeftPanel"`. */
export function describe({ type, name, panel }: Address): string {
  const what = name === '' ? `unnamed ${type}` : `${type} "${name}"`;
  return panel ? `${what} on "${panel}"` : what;
}

export type EntryType = 'add' | 'change' | 'remove';

/** The entry that a derived revision's file has for this record, if any. */
export function entryTypeOf(record: EntityRecord): EntryType | undefined {
  const existence = record.get(EXISTS);
  if (existence === 'deleted') return undefined;
  if (existence === 'added') return 'add';
  if (existence === 'removed') return 'remove';
  const says = existence === 'kept' || record.has(PANEL) || record.has(ADDRESS);
  return says || [...record.keys()].some((key) => !isInternal(key)) ? 'change' : undefined;
}
