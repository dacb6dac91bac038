import type { EntityType, Id } from '../ids';
import type { Model } from '../model';
import { mapReferences, SIGNAL_SOURCES, type Rename } from '../references';
import type { Resolution } from '../resolution';
import { asText, sameFields, type Value } from '../value';
import { isFreshName } from './add';
import { clipOf, type Clip, type Clipping } from './clipping';
import { groupPool, namePool, type NamePool } from './naming';

export interface CopyOptions {
  /** The copies show the controls that are here already, instead of getting their own. */
  readonly sharesControls?: boolean;
  /** For a single object: the name that counting starts from, if not its own. */
  readonly firstName?: string;
}

const keyOf = (type: EntityType, name: string): string => `${type}/${name}`;

/**
 * Turns a clipping into what has to be added to a revision, once for each call of `next`. The objects and the controls
 * that they show are copied under free names. Any other definition is added only if the revision lacks it.
 */
export class Copier {
  readonly #view: Resolution;
  readonly #objects: Clipping;
  readonly #definitions = new Map<string, Clip>();
  readonly #names: NamePool;
  readonly #groups: NamePool;
  readonly #onPanel: NamePool | undefined;

  constructor(
    private readonly model: Model,
    revision: Id,
    panel: Id,
    clipping: Clipping,
    private readonly options: CopyOptions = {},
  ) {
    this.#view = model.resolve(revision);
    this.#objects = clipping.filter(({ type }) => type === 'object');
    for (const each of clipping) if (each.type !== 'object') this.#definitions.set(keyOf(each.type, each.name), each);
    // In the files an object stands apart from its control, so text from there usually comes without it.
    for (const object of this.#objects) {
      const name = this.#controlNameOf(object);
      const present = this.#view.entity(this.#view.find('control', name) ?? '');
      if (present && !this.#definitions.has(keyOf('control', name)))
        this.#definitions.set(keyOf('control', name), clipOf(present));
    }
    this.#names = namePool(model, revision);
    this.#groups = groupPool(model, revision);
    this.#onPanel = options.sharesControls ? namePool(model, revision, panel) : undefined;
  }

  /** The objects come first, in the clipping's order. */
  next(): Clip[] {
    const renamed = new Map<string, string>();
    const added: Clip[] = [];
    const add = (definition: Clip, wish: string): void => {
      renamed.set(keyOf(definition.type, definition.name), this.#names.take(wish));
      added.push(definition);
    };
    for (const object of this.options.sharesControls ? [] : this.#objects) {
      const key = keyOf('control', this.#controlNameOf(object));
      const control = this.#definitions.get(key);
      if (control && !renamed.has(key)) add(control, this.options.firstName ?? control.name);
    }
    for (const [key, definition] of this.#definitions) {
      if (renamed.has(key)) continue;
      const present = this.#counterpartOf(definition);
      if (present === undefined) add(definition, definition.name);
      else renamed.set(key, present);
    }

    const rename: Rename = (name, types) =>
      types.map((type) => renamed.get(keyOf(type, name))).find((found) => found !== undefined) ?? name;
    const groups = new Map<string, string>();
    const named = new Set<string>();
    const objects = this.#objects.map((object): Clip => {
      const fields = this.#fieldsOf(object, rename);
      const shown = this.#controlNameOf(object);
      const control = renamed.get(keyOf('control', shown));
      const name = this.#nameFor(object, shown, control, named);
      named.add(name);
      const implied = this.#linkOf(object) ?? name;
      if (control !== undefined && (control !== implied || this.#needsLink(control))) fields.set('control', control);
      const group = asText(fields.get('group'));
      if (group && !groups.has(group)) groups.set(group, this.#groups.take(group));
      if (group) fields.set('group', groups.get(group) ?? group);
      return { ...object, name, fields };
    });
    const definitions = added.map((definition): Clip => {
      const name = rename(definition.name, [definition.type]);
      const fields = this.#fieldsOf(definition, rename);
      // Two controls that are saved under one name would take each other's state.
      if (name !== definition.name) fields.delete('saved_name');
      return { ...definition, name, fields };
    });
    return [...objects, ...definitions];
  }

  /** The control that the object or its template names. */
  #linkOf({ fields }: Clip): string | undefined {
    const name = asText(fields.get('template')) ?? '';
    const template =
      this.#definitions.get(keyOf('template', name)) ?? this.#view.entity(this.#view.find('template', name) ?? '');
    return asText(fields.get('control') ?? template?.fields.get('control'));
  }

  #controlNameOf(object: Clip): string {
    return this.#linkOf(object) ?? object.name;
  }

  #nameFor(object: Clip, shown: string, control: string | undefined, named: ReadonlySet<string>): string {
    if (this.#onPanel?.isFree(object.name)) return this.#onPanel.take(object.name);
    const goesByControl = shown === object.name || this.options.firstName !== undefined;
    if (!this.#onPanel && control !== undefined && goesByControl && !named.has(control)) return control;
    return this.#names.take(this.options.firstName ?? object.name);
  }

  /** Two placements that share a control by a default name alone are taken for a slip of merging. */
  #needsLink(control: string): boolean {
    const present = this.#view.entity(this.#view.find('control', control) ?? '');
    return !!present?.kind?.samples?.some(({ stem }) => isFreshName(control, stem));
  }

  /** A template or a font gives the copy its look, so only an equal one will do. What a binding reads goes by name. */
  #counterpartOf({ type, name, fields }: Clip): string | undefined {
    if (SIGNAL_SOURCES.includes(type)) return this.#view.findAmong(SIGNAL_SOURCES, name) && name;
    const equals = this.#view.all(type).filter((each) => sameFields(clipOf(each).fields, fields));
    return (equals.find((each) => each.name === name) ?? equals[0])?.name;
  }

  #fieldsOf({ type, fields }: Clip, rename: Rename): Map<string, Value> {
    const specs = this.model.catalog.possibleFields(type);
    return new Map([...fields].map(([key, value]) => [key, mapReferences(specs.get(key), value, rename)]));
  }
}
