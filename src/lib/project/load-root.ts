import type { Table } from '$lib/formats/toml/document';
import { leavesOf } from '$lib/formats/toml/leaves';
import { addressIn, describe } from '$lib/model/address';
import { error, lostItsTemplate, warning } from '$lib/model/checks/context';
import { DEFINITION_KEYS, DEFINITION_TYPES, type EntityType, type Id } from '$lib/model/ids';
import { ARRAY, FILE, isBelow, PANEL, splitKey } from '$lib/model/keys';
import { isLaidOut } from '$lib/model/layout';
import type { Change } from '$lib/model/model';
import { arrayOf } from '$lib/model/placement';
import { sameValue, showValue, type Fields, type Value } from '$lib/model/value';
import { markCreated } from './creations';
import { DERIVED, derivedFields } from './derived-keys';
import { readRootFiles, topTable } from './root-files';
import { numberRules } from '$lib/formats/toml/rules';
import { Shapes, type PlacedTable } from './shapes';
import type { Loading } from './snapshot';
import type { Source } from './sources';

export const PLACEMENT_ARRAYS = ['objects', 'areas'] as const;

const NO_COPIES: Fields = new Map();

interface Found extends PlacedTable {
  id: Id;
  readonly fields: Map<string, Value>;
  /** The keys that `derived` lists, with the values that the file has for them. */
  readonly copies: Fields;
}

/** Reads one root revision. Tables in `shared` were read for another root, and keep the ids that they got there. */
class RootLoader {
  readonly #shapes: Shapes;
  readonly #found: Found[] = [];

  constructor(
    private readonly loading: Loading,
    private readonly revision: Id,
    private readonly shared: Map<Table, Id>,
  ) {
    this.#shapes = new Shapes(loading.snapshot, revision);
  }

  load(entry: Source): void {
    const { revision } = this;
    const { model } = this.loading.snapshot;
    const { include, definitions } = readRootFiles(this.loading, revision, entry);
    for (const [field, sources] of Object.entries({ include, definitions })) {
      if (sources.length > 0)
        model.apply([{ revision, entity: revision, field, value: sources.map(({ path }) => path) }]);
    }
    const tops = (sources: Source[]): PlacedTable[] => sources.flatMap((source) => topTable(source) ?? []);

    for (const panel of this.#create(
      'panel',
      tops([...include, entry]).flatMap((top) => this.#shapes.array(top, 'panels')),
    )) {
      this.#create(
        'object',
        PLACEMENT_ARRAYS.flatMap((key) => this.#shapes.array(panel, key)),
        panel.id,
      );
    }
    for (const type of DEFINITION_TYPES) {
      this.#create(
        type,
        tops([...include, entry, ...definitions]).flatMap((top) => this.#shapes.named(top, DEFINITION_KEYS[type])),
      );
    }
    model.apply(this.#found.flatMap((found) => this.#compareWithTemplate(found)));
    model.apply(this.#found.flatMap((found) => this.#noteArray(found)));
  }

  #create(type: EntityType, tables: readonly PlacedTable[], panel?: Id): Found[] {
    const { snapshot, matcher } = this.loading;
    const ruleOf = numberRules(snapshot.model.catalog.possibleFields(type));
    const except = type === 'panel' ? [...PLACEMENT_ARRAYS, DERIVED] : [DERIVED];
    const found = tables.map((placed): Found => {
      const { file, path, table } = placed;
      const fields = leavesOf(table, ruleOf, except);
      const copies = table.entries.has(DERIVED) ? this.#takeCopies(placed, fields) : NO_COPIES;
      if (type !== 'panel' && type !== 'object') {
        if (fields.has('name')) {
          const message = `A ${type} is named by its header, so the key name is ignored.`;
          snapshot.report(this.revision, placed, ['name'], warning('unknown-key', message, 'Remove the key.'));
        }
        fields.set('name', placed.table.key);
      }
      return { file, path, table, id: '', fields, copies };
    });
    const ids = matcher.identify(
      this.revision,
      type,
      panel,
      found.map(({ fields }) => fields),
      found.map(({ table }) => this.shared.get(table)),
    );
    found.forEach((item, index) => (item.id = ids[index] ?? ''));
    markCreated(this.loading, this.revision, found, ({ file }) => (panel ? [PANEL, panel] : [FILE, file]));
    for (const item of found) {
      this.shared.set(item.table, item.id);
      this.#found.push(item);
      snapshot.model.adopt(this.revision, item.id, item.fields);
    }
    return found;
  }

  #takeCopies(placed: PlacedTable, fields: Map<string, Value>): Fields {
    const copies = new Map<string, Value>();
    for (const { text } of this.#shapes.texts(placed, DERIVED)) {
      for (const [key, value] of fields) if (key === text || isBelow(key, text)) copies.set(key, value);
    }
    for (const key of copies.keys()) fields.delete(key);
    return copies;
  }

  /** Reports copies that differ from the template. One that the template no longer gives is kept as the entity's own. */
  #compareWithTemplate(found: Found): Change[] {
    const { snapshot, forSimulator } = this.loading;
    const needsCopies = forSimulator && (found.fields.has('template') || isLaidOut(found.fields));
    if (found.copies.size === 0 && !needsCopies) return [];
    const view = snapshot.model.resolve(this.revision);
    const entity = view.entity(found.id);
    if (!entity) return [];
    const wanted = derivedFields(entity);
    // A template that is missing is an error of its own, and says nothing about the copies.
    for (const key of new Set(lostItsTemplate(entity) ? [] : [...wanted.keys(), ...found.copies.keys()])) {
      if (sameValue(wanted.get(key), found.copies.get(key)) || (!forSimulator && !found.copies.has(key))) continue;
      const who = describe(addressIn(view, found.id));
      const source = isLaidOut(entity.fields) && key.startsWith('pos2d.') ? 'layout' : 'template';
      const drops = !found.copies.has(key) && (entity.specs.get(key)?.required || key === 'texture');
      const diagnosis = drops
        ? error(
            'missing-key',
            `${key} of ${who} is only in its ${source}, which the simulator does not read.`,
            'Export writes it out.',
          )
        : warning(
            'stale-derived',
            `${key} of ${who} is ${showValue(found.copies.get(key))} here, but ${showValue(entity.fields.get(key))} in its ${source}.`,
            `Export refreshes it. To override the ${source}, take the key out of derived.`,
          );
      snapshot.report(this.revision, found, splitKey(key), diagnosis);
    }
    return [...found.copies]
      .filter(([key]) => !entity.fields.has(key))
      .map(([field, value]) => ({ revision: this.revision, entity: found.id, field, value }));
  }

  #noteArray({ id, path, fields }: Found): Change[] {
    const listedIn = path[2];
    if (listedIn === undefined) return [];
    const entity = fields.has('texture') ? undefined : this.loading.snapshot.model.resolve(this.revision).entity(id);
    const belongsIn = entity ? arrayOf(entity) : 'objects';
    return listedIn === belongsIn ? [] : [{ revision: this.revision, entity: id, field: ARRAY, value: listedIn }];
  }
}

export function loadRoot(loading: Loading, revision: Id, entry: Source, shared: Map<Table, Id>): void {
  new RootLoader(loading, revision, shared).load(entry);
}
