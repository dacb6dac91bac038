import { carryComments } from '$lib/formats/toml/comments';
import { tableAt, tablesAt, type Table, type TomlDocument } from '$lib/formats/toml/document';
import { leavesOf } from '$lib/formats/toml/leaves';
import { moveAbove, reclaimGap } from '$lib/formats/toml/sections';
import { print } from '$lib/formats/toml/syntax';
import { addTable, groupAt, keepEmptyTable, removeEntry, removeTable, renameTables } from '$lib/formats/toml/tables';
import { updateTable, type Style } from '$lib/formats/toml/update';
import type { Entity } from '$lib/model/entity';
import { DEFINITION_KEYS, DEFINITION_TYPES, type DefinitionType, type Id } from '$lib/model/ids';
import { ARRAY, FILE } from '$lib/model/keys';
import { arrayOf } from '$lib/model/placement';
import type { Resolution } from '$lib/model/resolution';
import { asTexts, sameFields, type Fields, type Value } from '$lib/model/value';
import { DERIVED, derivedFields } from './derived-keys';
import { rootKeysOf } from './file-lists';
import { carryLiftedComments } from './lifted';
import { filesOf } from './load';
import { PLACEMENT_ARRAYS } from './load-root';
import type { Project } from './project';
import { inFieldOrder, numberRules } from '$lib/formats/toml/rules';
import type { Place } from './snapshot';
import { arrange, examplesAmong, openForEditing, type Element } from './splice';

/** Top-level keys to change, as they are and as they should be. */
export interface TopKeys {
  readonly before: Fields;
  readonly after: Fields;
}

const NO_KEYS: TopKeys = { before: new Map(), after: new Map() };
const GROUPS = Object.values(DEFINITION_KEYS);

/**
 * Writes a resolved revision into the text of its root's files. For the root itself that is the export of an edit;
 * for a derived revision it is the build, which thereby keeps the root's comments and spelling.
 */
export class RootWriter {
  readonly #entry: string;

  /** `unchanged` gathers the entities that their tables say as they are. Missions share most, and so can share this. */
  constructor(
    private readonly project: Project,
    private readonly root: Id,
    private readonly view: Resolution,
    private readonly unchanged = new Set<Entity>(),
  ) {
    this.#entry = view.model.revisions.get(root)?.file ?? '';
  }

  panelsIn(file: string): Entity[] {
    return this.#inFile('panel', file, this.#entry);
  }

  definitionsIn(file: string, type: DefinitionType): Entity[] {
    return this.#inFile(
      type,
      file,
      asTexts(this.view.model.get(this.root, this.root, 'definitions')).at(-1) ?? this.#entry,
    );
  }

  /** The file's new text, or nothing if it says the right thing as it is. */
  write(file: string, top = NO_KEYS): string | undefined {
    const source = this.project.snapshot.sources.get(file);
    if (source && sameFields(top.before, top.after) && this.#isCurrent(file, source.document?.root)) return undefined;
    if (source?.fault) throw source.fault;

    const document = openForEditing(source, this.project.snapshot.sources.values().next().value);
    const style: Style = { ruleOf: () => 'exact', like: [] };
    updateTable(document, document.root, top.before, top.after, style);
    this.#writePanels(document, file);
    // Without either key, the file would no longer be a root.
    if (file === this.#entry && !['panels', 'include'].some((key) => document.root.entries.has(key)))
      updateTable(document, document.root, top.after, new Map([...top.after, ['panels', []]]), style);
    for (const type of DEFINITION_TYPES) this.#writeDefinitions(document, file, type);
    return print(document.syntax);
  }

  /** Equal for two states of the root in which one of its files would mean the same. */
  gistOf(file: string): string {
    const spell = (entity: Entity): unknown =>
      [entity.written, derivedFields(entity)].map((fields) => [...fields].sort(([a], [b]) => (a < b ? -1 : 1)));
    return JSON.stringify([
      file === this.#entry && [...rootKeysOf(this.project.snapshot.model, this.view.model, this.root)],
      this.panelsIn(file).map((panel) => [
        spell(panel),
        PLACEMENT_ARRAYS.map((array) => this.#placements(panel, array).map(spell)),
      ]),
      DEFINITION_TYPES.map((type) => this.definitionsIn(file, type).map(spell)),
    ]);
  }

  #inFile(type: 'panel' | DefinitionType, file: string, fileForNew: string): Entity[] {
    // Its file may have been renamed or dropped by one person while another added it.
    const files = filesOf(this.view.model, this.root);
    const fileOf = (id: Id): string =>
      files.find((own) => own === this.view.model.get(this.root, id, FILE)) ?? fileForNew;
    return this.view.all(type).filter(({ id }) => fileOf(id) === file);
  }

  #placements(panel: Entity, array: string): Entity[] {
    const listedIn = (entity: Entity): unknown =>
      (this.view.depthOf(entity.id, 'texture') <= 0 && this.view.peek(entity.id, ARRAY)) || arrayOf(entity);
    return this.view.objectsOf(panel.id).filter((entity) => listedIn(entity) === array);
  }

  #placeOf({ id }: Entity): Place | undefined {
    return this.project.snapshot.placesOf(this.root, id)[0];
  }

  #originalOf({ id }: Entity): Table | undefined {
    return this.project.snapshot.tableOf(this.root, id);
  }

  #departedOf({ id }: Entity): Table | undefined {
    return this.project.departed?.find(({ tables }) => tables.has(id))?.tables.get(id);
  }

  /** Gives a new table the comments that the entity had in another place, or before it was deleted. */
  #carryComments(document: TomlDocument, entity: Entity, table: Table): void {
    const original = this.#originalOf(entity);
    const former = original ?? this.#departedOf(entity);
    if (former) carryComments(former, table, document.syntax.eol);
    if (former && !original) reclaimGap(document, former, table);
    if (!former) carryLiftedComments(document, this.project.snapshot, this.view.model, this.root, entity.id, table);
  }

  /** What the table has, and what it should have. */
  #compare(entity: Entity, table: Table): [before: Fields, after: Fields] {
    const isListed = entity.type === 'panel' || entity.type === 'object';
    const except = entity.type === 'panel' ? PLACEMENT_ARRAYS : isListed ? [] : ['name'];
    const before = leavesOf(table, numberRules(this.view.model.catalog.possibleFields(entity.type)), except);
    const listed = asTexts(before.get(DERIVED));
    const copies = [...derivedFields(entity)].filter(
      ([key]) => isListed && (this.project.settings.target === 'nassp' || listed.includes(key)),
    );
    const after = inFieldOrder(new Map<string, Value>([...entity.written, ...copies]), entity.specs);
    const keys = [...after.keys()].filter((key) => copies.some(([copied]) => copied === key));
    if (keys.length > 0)
      after.set(DERIVED, [
        ...listed.filter((key) => keys.includes(key)),
        ...keys.filter((key) => !listed.includes(key)),
      ]);
    else if (listed.length === 0) before.delete(DERIVED);
    if (!isListed) after.delete('name');
    return [before, after];
  }

  /** Whether the table that it was read from needs no change. */
  #isUnchanged(entity: Entity): boolean {
    if (this.unchanged.has(entity)) return true;
    const table = this.#originalOf(entity);
    const isSame = table !== undefined && sameFields(...this.#compare(entity, table));
    if (isSame) this.unchanged.add(entity);
    return isSame;
  }

  #isCurrent(file: string, root: Table | undefined): boolean {
    const matches = (entities: readonly Entity[], tables: readonly Table[]): boolean =>
      entities.length === tables.length &&
      entities.every((entity, index) => {
        const table = tables[index];
        return table && table === this.#originalOf(entity) && this.#isUnchanged(entity);
      });
    const panels = this.panelsIn(file);
    const panelTables = root ? tablesAt(root, 'panels') : [];
    return (
      matches(panels, panelTables) &&
      panels.every((panel, index) =>
        PLACEMENT_ARRAYS.every((key) =>
          matches(this.#placements(panel, key), tablesAt(panelTables[index] as Table, key)),
        ),
      ) &&
      DEFINITION_TYPES.every((type) => {
        const [entities, tables] = [this.definitionsIn(file, type), namedTables(root, type)];
        return matches(entities, tables) && entities.every(({ name }, index) => tables[index]?.key === name);
      })
    );
  }

  #update(document: TomlDocument, entity: Entity, table: Table, like: readonly Table[]): void {
    const ruleOf = numberRules(this.view.model.catalog.possibleFields(entity.type));
    updateTable(document, table, ...this.#compare(entity, table), { ruleOf, like });
  }

  #presentIn(document: TomlDocument, file: string, entity: Entity): Table | undefined {
    const place = this.#placeOf(entity);
    return place?.file === file ? tableAt(document.root, place.path) : undefined;
  }

  #writePanels(document: TomlDocument, file: string): void {
    const panelTables = [...tablesAt(document.root, 'panels')];
    const placementTables = panelTables.flatMap((table) => PLACEMENT_ARRAYS.flatMap((key) => tablesAt(table, key)));
    const examples = examplesAmong(placementTables);
    const used = new Set<Table>();

    // Paths count places in arrays, so every table is looked up before the first one is inserted.
    const elementFor = (entity: Entity, after?: (table: Table) => void): Element => {
      const [present, former] = [
        this.#presentIn(document, file, entity),
        this.#originalOf(entity) ?? this.#departedOf(entity),
      ];
      const write = (table: Table, like: readonly Table[]): void => {
        if (table !== present || !this.#isUnchanged(entity)) this.#update(document, entity, table, like);
        if (table !== present) this.#carryComments(document, entity, table);
        used.add(table);
        after?.(table);
      };
      return { present, former, write };
    };
    const panels = this.panelsIn(file).map((panel) => {
      const arrays = PLACEMENT_ARRAYS.map((key) => ({
        key,
        elements: this.#placements(panel, key).map((entity) => elementFor(entity)),
      }));
      return elementFor(panel, (parent) => {
        for (const { key, elements } of arrays)
          arrange(document, { parent, key, above: key === 'objects' ? ['areas'] : [], examples }, elements);
      });
    });
    arrange(
      document,
      { parent: document.root, key: 'panels', above: GROUPS, examples: examplesAmong(panelTables) },
      panels,
    );
    for (const table of [...placementTables, ...panelTables]) if (!used.has(table)) removeTable(document, table);
  }

  #writeDefinitions(document: TomlDocument, file: string, type: DefinitionType): void {
    const tables = namedTables(document.root, type);
    const rows = this.definitionsIn(file, type).map((entity) => ({
      entity,
      present: this.#presentIn(document, file, entity),
    }));
    const kept = new Set(rows.map(({ present }) => present));
    for (const table of tables) if (!kept.has(table)) removeTable(document, table);
    renameTables(
      document,
      new Map(
        rows.flatMap(({ entity, present }) => (present && present.key !== entity.name ? [[present, entity.name]] : [])),
      ),
    );

    const examples = examplesAmong(tables);
    let previous = tables.at(-1);
    for (const [index, { entity, present }] of rows.entries()) {
      const group = groupAt(document, document.root, DEFINITION_KEYS[type]);
      const table = present ?? addTable(document, group, entity.name, 'header', previous);
      const following = present ? undefined : rows.slice(index).find((row) => row.present)?.present;
      if (following) moveAbove(document, table, following);
      const models = [present ? undefined : this.#departedOf(entity), previous].flatMap((model) => model ?? []);
      if (!present || !this.#isUnchanged(entity)) this.#update(document, entity, table, [...models, ...examples]);
      keepEmptyTable(document, table);
      if (!present) this.#carryComments(document, entity, table);
      previous = table;
    }
    const group = tableAt(document.root, [DEFINITION_KEYS[type]]);
    if (tables.length > 0 && group?.entries.size === 0) removeEntry(document, document.root, DEFINITION_KEYS[type]);
  }
}

function namedTables(root: Table | undefined, type: DefinitionType): Table[] {
  const group = root && tableAt(root, [DEFINITION_KEYS[type]]);
  return [...(group?.entries.values() ?? [])].filter((entry) => entry.type === 'table');
}
