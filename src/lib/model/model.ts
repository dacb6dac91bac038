import type { Catalog } from './catalog';
import { typeOf, type Id } from './ids';
import { ARRAY, EXISTS, FILE, ORDER, PANEL } from './keys';
import { obtain } from './maps';
import { Mentions } from './mentions';
import { Resolution } from './resolution';
import { buildRevisions, type Revisions } from './revisions';
import { sameValue, type Stored } from './value';

/** One field of one entity in one revision. `undefined` takes the revision's own value away, so that it inherits. */
export interface Change {
  readonly revision: Id;
  readonly entity: Id;
  readonly field: string;
  readonly value: Stored | undefined;
}

/** What one revision says about one entity. */
export type EntityRecord = ReadonlyMap<string, Stored>;
export type Layer = ReadonlyMap<Id, EntityRecord>;

/** A change that took effect, with the value that it replaced. */
export interface Step extends Change {
  readonly before: Stored | undefined;
}

export interface Impact {
  readonly steps: readonly Step[];
  /** Every entity that may now resolve or check differently. */
  readonly affected: ReadonlySet<Id>;
  /** A revision's own fields changed, so anything may have. */
  readonly revisionsChanged: boolean;
  /** Something came, went or changed places, so lists of entities may have changed. */
  readonly listsChanged: boolean;
}

const EMPTY_LAYER: Layer = new Map();
/** A texture, which may come from a template, turns an area into an object, and objects are listed first. */
const LIST_FIELDS = [EXISTS, FILE, ORDER, PANEL, ARRAY, 'name', 'texture', 'template'];

/** A project's revisions, each a layer of field values. It knows no files and no kind by name. */
export class Model {
  readonly mentions: Mentions;
  readonly #layers = new Map<Id, Map<Id, Map<string, Stored>>>();
  readonly #resolutions = new Map<string, Resolution>();
  readonly #listeners = new Set<(impact: Impact) => void>();
  #revisions: Revisions | undefined;

  constructor(
    readonly catalog: Catalog,
    changes: Iterable<Change> = [],
  ) {
    this.mentions = new Mentions(catalog);
    for (const change of changes) this.#write(change);
  }

  get layers(): ReadonlyMap<Id, Layer> {
    return this.#layers;
  }

  get revisions(): Revisions {
    return (this.#revisions ??= buildRevisions(
      new Map([...this.#layers].map(([id, layer]) => [id, layer.get(id) ?? new Map()])),
    ));
  }

  layer(revision: Id): Layer {
    return this.#layers.get(revision) ?? EMPTY_LAYER;
  }

  record(revision: Id, entity: Id): EntityRecord | undefined {
    return this.#layers.get(revision)?.get(entity);
  }

  get(revision: Id, entity: Id, field: string): Stored | undefined {
    return this.record(revision, entity)?.get(field);
  }

  /** The changes that would rebuild this model. */
  *contents(): Generator<Change> {
    for (const [revision, layer] of this.#layers) {
      for (const [entity, record] of layer) {
        for (const [field, value] of record) yield { revision, entity, field, value };
      }
    }
  }

  copy(): Model {
    return new Model(this.catalog, this.contents());
  }

  resolve(revision: Id): Resolution {
    return obtain(this.#resolutions, revision, () => new Resolution(this, this.revisions.get(revision)?.lineage ?? []));
  }

  /** What a revision's parents resolve to: the state that its addresses are bound against. */
  inherited(revision: Id): Resolution {
    const lineage = this.revisions.get(revision)?.lineage ?? [];
    return obtain(this.#resolutions, `${revision}^`, () => new Resolution(this, lineage.slice(0, -1)));
  }

  /** Applies the changes in order, tells the listeners once, and returns those that changed something. */
  apply(changes: Iterable<Change>): Step[] {
    const steps: Step[] = [];
    for (const change of changes) {
      const { revision, entity, field, value } = change;
      const before = this.get(revision, entity, field);
      if (sameValue(before, value)) continue;
      this.#write(change);
      steps.push({ revision, entity, field, value, before });
    }
    if (steps.length === 0) return steps;

    const impact: Impact = {
      steps,
      affected: this.mentions.affectedBy(steps.map((step) => step.entity)),
      revisionsChanged: steps.some((step) => typeOf(step.entity) === 'revision'),
      listsChanged: steps.some((step) => LIST_FIELDS.includes(step.field)),
    };
    if (impact.revisionsChanged) {
      this.#revisions = undefined;
      this.#resolutions.clear();
    }
    for (const resolution of this.#resolutions.values()) resolution.forget(impact);
    for (const listener of [...this.#listeners]) listener(impact);
    return steps;
  }

  /**
   * Takes an entity's fields over as its record, without the steps and the impact that `apply` works out. That is for
   * reading files into a model that nobody listens to yet.
   */
  adopt(revision: Id, entity: Id, fields: Map<string, Stored>): void {
    const layer = obtain(this.#layers, revision, () => new Map());
    const earlier = layer.get(entity);
    layer.set(entity, earlier ? new Map([...earlier, ...fields]) : fields);
    this.mentions.noteEntity(entity);
    fields.forEach((value, field) => this.mentions.noteField(entity, field, value));
    if (this.#resolutions.size > 0) this.#resolutions.clear();
  }

  /** Returns the function that stops listening. */
  onChange(listener: (impact: Impact) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  #write({ revision, entity, field, value }: Change): void {
    const layer = obtain(this.#layers, revision, () => new Map());
    let record = layer.get(entity);
    if (value === undefined) {
      record?.delete(field);
      if (record?.size === 0) layer.delete(entity);
      return;
    }
    if (!record) {
      layer.set(entity, (record = new Map()));
      this.mentions.noteEntity(entity);
    }
    record.set(field, value);
    this.mentions.noteField(entity, field, value);
  }
}
