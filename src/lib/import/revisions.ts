import type { Catalog } from '$lib/model/catalog';
import { newId, type Id } from '$lib/model/ids';
import { EXISTS, FILE, ORDER, PANEL } from '$lib/model/keys';
import { obtain } from '$lib/model/maps';
import { Model, type Change } from '$lib/model/model';
import { DERIVED_ENDING, ROOT_ENDING } from '$lib/model/revisions';
import { sameValue, UNSET, type Stored } from '$lib/model/value';
import { addressOf, claimName, type Cockpit, type Item } from './cockpit';
import type { Builds, Condition, Flight } from './nassp/builds';
import { PASTED_ENDING } from './origins';
import { findLooks, withLooks, withSubpanels } from './templates';

/** What has a file of its own beside the controls'. No panel's name has a hyphen, so none has the cockpit's file. */
const DEFINED_IN: Partial<Record<Item['type'], string>> = {
  template: 'templates',
  cockpit: 'virtual-cockpit',
  hotspot: 'virtual-cockpit',
};

/** What must be laid over one cockpit to give another, by address. */
type Difference = Map<string, { readonly item: Item; readonly fields: Record<string, Stored> }>;

function differenceOf(from: Cockpit, to: Cockpit): Difference {
  const difference: Difference = new Map();
  for (const [address, item] of from) {
    const isWithPanel = item.panel !== undefined && !to.has(addressOf({ type: 'panel', name: item.panel }));
    if (!to.has(address) && !isWithPanel) difference.set(address, { item, fields: { [EXISTS]: 'removed' } });
  }
  for (const [address, item] of to) {
    const before = from.get(address)?.fields;
    const keys = Object.keys({ ...before, ...item.fields }).filter(
      (key) => !sameValue(before?.[key], item.fields[key]),
    );
    const fields = Object.fromEntries(keys.map((key) => [key, item.fields[key] ?? UNSET]));
    if (!before) difference.set(address, { item, fields: { [EXISTS]: 'added', name: item.name, ...fields } });
    else if (keys.length > 0) difference.set(address, { item, fields });
  }
  return difference;
}

/** One cockpit with all that the others change in it. */
function compose(usual: Cockpit, others: readonly Cockpit[]): Cockpit {
  const composed = new Map(usual);
  for (const other of others) {
    for (const [address, { item, fields }] of differenceOf(usual, other)) {
      const kept = Object.entries(composed.get(address)?.fields ?? {}).filter(([key]) => !(key in fields));
      const set = Object.entries(item.fields).filter(([key]) => key in fields);
      if (other.has(address)) composed.set(address, { ...item, fields: Object.fromEntries([...kept, ...set]) });
      else composed.delete(address);
    }
  }
  return composed;
}

/** A name that is the same file on every system. */
function fileStem(name: string): string {
  return name.normalize('NFC').replace(/[^\p{L}\p{N}_-]+/gu, '') || 'Unnamed';
}

/** The builds as revisions: a root, a shared change for each condition, and a mission for each mission file. */
export function modelOf(builds: Builds, root: string, catalog: Catalog): Model {
  const looks = findLooks(withSubpanels(builds.usual));
  const written = (cockpit: Cockpit): Cockpit => withLooks(withSubpanels(cockpit), looks);
  const usual = written(builds.usual);
  const model = new Model(catalog);
  const ids = new Map<string, Id>();
  const idOf = (item: Pick<Item, 'type' | 'panel' | 'name'>): Id =>
    obtain(ids, addressOf(item), () => newId(item.type));
  const revisionOf = (own: Record<string, Stored>, difference: Difference, fileOf?: (item: Item) => string): Id => {
    const revision = newId('revision');
    const changes = (entity: Id, fields: Record<string, Stored>): Change[] =>
      Object.entries(fields).map(([field, value]) => ({ revision, entity, field, value }));
    model.apply([
      ...changes(revision, { [EXISTS]: 'added', ...own }),
      ...[...difference.values()].flatMap(({ item, fields }, index) => {
        const { panel } = item;
        const home: Record<string, Stored> | undefined =
          panel === undefined ? fileOf && { [FILE]: fileOf(item) } : { [PANEL]: idOf({ type: 'panel', name: panel }) };
        return changes(idOf(item), fields[EXISTS] === 'added' ? { ...fields, ...home, [ORDER]: index + 1 } : fields);
      }),
    ]);
    return revision;
  };

  const panels = [...usual.values()].filter(({ type }) => type === 'panel');
  // The loader takes the included panels first, and logs an error for an entry file that has none.
  const fileOf = (item: Item): string => {
    if (item.type === 'panel')
      return item === panels.at(-1) ? root + ROOT_ENDING : `${root}/${fileStem(item.name)}.toml`;
    return `${root}/${DEFINED_IN[item.type] ?? 'controls'}.toml`;
  };
  const stems = new Set([...usual.values()].flatMap(({ type }) => DEFINED_IN[type] ?? []));
  const hasMissions = builds.conditions.length > 0;
  const lists = {
    include: panels.slice(0, -1).map(fileOf),
    definitions: [...[...stems].sort(), 'controls'].map((name) => `${root}/${name}.toml`),
    missions: hasMissions ? [] : builds.flights.map(({ mission }) => mission),
  };
  const filled = Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0));
  const rootId = revisionOf(
    { name: root, [FILE]: root + ROOT_ENDING, ...filled },
    differenceOf(new Map(), usual),
    fileOf,
  );

  const taken = new Set([root]);
  const derived = (stem: string, own: Record<string, Stored>, difference: Difference): Id => {
    const name = claimName(taken, root.replace(/[^/]*$/, '') + fileStem(stem));
    return revisionOf({ name, [FILE]: name + DERIVED_ENDING, ...own }, difference);
  };
  const changes = new Map<Condition, Id>();
  const stemOf = ({ name }: Condition): string =>
    (name.endsWith(PASTED_ENDING) && name.slice(0, -PASTED_ENDING.length)) || name;
  // What was pasted from a mission's revision comes back as that mission's own, and not once more as a shared change.
  const ownerOf = (condition: Condition): Flight | undefined =>
    builds.flights.find(
      ({ mission, conditions }) => fileStem(mission) === stemOf(condition) && conditions.includes(condition),
    );
  for (const condition of builds.conditions.filter((each) => !ownerOf(each))) {
    // Two versions of one thing mostly share their controls, which are then written once.
    const versions = [...changes].filter(([{ key }]) => key === condition.key);
    const parents: [Cockpit, Id][] = [
      [usual, rootId],
      ...versions.map(([{ cockpit }, id]): [Cockpit, Id] => [written(cockpit), id]),
    ];
    const [best] = parents
      .map(([cockpit, id]) => ({ id, difference: differenceOf(cockpit, written(condition.cockpit)) }))
      .sort((a, b) => a.difference.size - b.difference.size);
    if (best)
      changes.set(condition, derived(stemOf(condition), { extends: [best.id], abstract: true }, best.difference));
  }
  const owners = new Set(builds.conditions.flatMap((condition) => ownerOf(condition) ?? []));
  for (const flight of hasMissions ? new Set([...owners, ...builds.flights]) : []) {
    const { mission, conditions, cockpit } = flight;
    const inherited = conditions.filter((condition) => changes.has(condition));
    const parents = inherited.flatMap((condition) => changes.get(condition) ?? []);
    const composed = compose(
      usual,
      inherited.map((condition) => written(condition.cockpit)),
    );
    // What two conditions do only together is the mission's own.
    const id = derived(
      mission,
      { extends: parents.length > 0 ? parents : [rootId], missions: [mission] },
      differenceOf(composed, written(cockpit)),
    );
    for (const condition of conditions.filter((each) => ownerOf(each) === flight)) changes.set(condition, id);
  }
  return model;
}
