import { addedBySibling, siblingsOf, targetOf } from '$lib/model/binding';
import { error } from '$lib/model/checks/context';
import { ENTITY_FIELDS } from '$lib/model/entity-fields';
import { danglingId, DEFINITION_KEYS, type Id } from '$lib/model/ids';
import { ADDRESS, EXISTS, PANEL } from '$lib/model/keys';
import { groupBy } from '$lib/model/maps';
import type { Change } from '$lib/model/model';
import { isContested } from '$lib/model/parent-conflicts';
import { FILE_LISTS } from '$lib/model/revisions';
import { asText, showValue, UNSET, type Stored, type Value } from '$lib/model/value';
import { markCreated } from './creations';
import { ENTRY_TYPES, readEntries, type Entry } from './entries';
import { topTable } from './root-files';
import { Shapes, type PlacedTable } from './shapes';
import type { Loading } from './snapshot';
import type { Source } from './sources';

const ROOT_ONLY_KEYS = ['panels', ...FILE_LISTS, ...Object.values(DEFINITION_KEYS)];

function checkTopKeys({ snapshot }: Loading, revision: Id, top: PlacedTable): void {
  const own = ['format', 'extends', ...ENTITY_FIELDS.revision.map(({ key }) => key), ...ENTRY_TYPES];
  new Shapes(snapshot, revision).unknownKeys(top, [...own, ...ROOT_ONLY_KEYS]);
  for (const key of ROOT_ONLY_KEYS.filter((candidate) => top.table.entries.has(candidate))) {
    const message = `${key} is ignored in a derived revision, which holds only differences.`;
    snapshot.report(revision, top, [key], error('misplaced-key', message, 'Use [[add]], [[change]] and [[remove]].'));
  }
}

/** Binds the changes and removals against what the parents resolve to. Returns the panels that objects move to. */
function loadChanges({ snapshot, matcher }: Loading, revision: Id, top: PlacedTable): Map<Id, Value> {
  const { model } = snapshot;
  const changes: Change[] = [];
  const moves = new Map<Id, Value>();
  const orphans = new Map<string, Id>();
  for (const type of ['change', 'remove'] as const) {
    for (const { file, path, address, set, unset } of readEntries(snapshot, revision, top, type)) {
      const bound = targetOf(model, revision, address);
      const written: Value = [address.panel ?? '', address.name, ...(address.nth ? [address.nth] : [])];
      const orphanKey = address.type + showValue(written);
      const entity = bound ?? orphans.get(orphanKey) ?? matcher.orphan(revision, address.type, written);
      const put = (field: string, value: Stored): void => void changes.push({ revision, entity, field, value });
      snapshot.addPlace(revision, entity, { file, path });

      if (!bound) {
        orphans.set(orphanKey, entity);
        put(ADDRESS, written);
      }
      if (type === 'remove') put(EXISTS, 'removed');
      else if (bound && isContested(model.inherited(revision), bound)) put(EXISTS, 'kept');
      for (const key of unset) put(key, UNSET);
      for (const [key, value] of set) {
        if (key === 'panel' && address.type === 'object') moves.set(entity, value);
        else put(key, value);
      }
    }
  }
  model.apply(changes);
  return moves;
}

/** Reads a derived revision's entries. Its ancestors must have been read. */
export function loadDerived(loading: Loading, revision: Id, source: Source): void {
  const { snapshot, matcher } = loading;
  const { model } = snapshot;
  const top = topTable(source);
  if (!top) return;
  checkTopKeys(loading, revision, top);
  const moves = loadChanges(loading, revision, top);

  const adds = readEntries(snapshot, revision, top, 'add').map((entry) => ({
    ...entry,
    fields: new Map([['name', entry.address.name], ...entry.set]),
    id: '',
    panel: undefined as Id | undefined,
  }));
  const siblings = siblingsOf(model, revision);
  const identify = (group: typeof adds): void => {
    const [{ address, panel }] = group as [(typeof adds)[number]];
    const fixed = group.map((add) => addedBySibling(model, siblings, add.address, panel));
    const ids = matcher.identify(
      revision,
      address.type,
      panel,
      group.map(({ fields }) => fields),
      fixed,
    );
    group.forEach((add, index) => (add.id = ids[index] ?? ''));
  };
  const isObject = ({ address }: Entry): boolean => address.type === 'object';
  groupBy(
    adds.filter((add) => !isObject(add)),
    ({ address }) => address.type,
  ).forEach(identify);

  // Objects name their panel as it results here, so it may be one that this revision renames or adds.
  const panelNamed = (name: string): Id =>
    model.resolve(revision).find('panel', name) ??
    adds.find((add) => add.address.type === 'panel' && add.fields.get('name') === name)?.id ??
    danglingId(name);
  for (const add of adds.filter(isObject)) add.panel = panelNamed(add.address.panel ?? '');
  groupBy(adds.filter(isObject), ({ panel }) => panel).forEach(identify);

  markCreated(loading, revision, adds, ({ panel }) => (panel ? [PANEL, panel] : undefined));
  model.apply([
    ...adds.flatMap(({ id, fields }) => [...fields].map(([field, value]) => ({ revision, entity: id, field, value }))),
    ...[...moves].map(([entity, name]) => ({
      revision,
      entity,
      field: PANEL,
      value: panelNamed(asText(name) ?? showValue(name)),
    })),
  ]);
}
