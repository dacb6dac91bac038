import type { Entity } from './entity';
import { ENTITY_FIELDS } from './entity-fields';
import type { FieldSpec, Port } from './fields';
import type { EntityType } from './ids';
import { obtain } from './maps';
import { SpecMap } from './parts';
import type { Rect } from './placement';
import type { ProblemCode, Severity } from './problems';
import type { Signals } from './signals';
import type { Fields, Value } from './value';

/** What is wrong with one field, in a kind's own judgement. */
export interface Complaint {
  readonly field: string;
  readonly message: string;
  readonly remedy: string;
  /** Without them, it is the error `bad-value`. */
  readonly code?: ProblemCode;
  readonly severity?: Severity;
}

/** The part of a kind of control or system that the model needs. */
export interface Kind {
  readonly name: string;
  readonly label: string;
  readonly help: string;
  readonly fields: readonly FieldSpec[];
  /** Keys that this kind adds to each placement. */
  readonly placementFields?: readonly FieldSpec[];
  readonly signals: Signals;
  /** Further signals, one for each of its parts. */
  partSignals?(fields: Fields): Signals;
  /** Its signals follow its bindings within one step, so a loop of such has no answer. */
  isInstant?(fields: Fields): boolean;
  /** What others can be wired to it for. */
  readonly ports?: readonly Port[];
  /** It is only a point where wires or lines meet, so the editor puts one between two ends that are to be joined. */
  readonly isJunction?: true;
  /** It is the circuit of a switch on the panel, which works it through this key. */
  readonly workedBy?: string;
  /** What a new system starts with, besides its links. */
  readonly starter?: Readonly<Record<string, Value>>;
  /** Nothing reads it, so the palette puts `kind` on its placement and makes no control. */
  readonly isWidget?: true;
  /** It is meant to lie beneath or across others, so it overlaps nothing and lets clicks through. */
  readonly isBackdrop?: true;
  /** Whether this placement draws so little that it may share its rectangle with others. */
  isSeeThrough?(placement: Fields): boolean;
  /** What the palette offers of it. A new control is called after the `stem`. */
  readonly samples?: readonly { readonly stem: string }[];
  check?(fields: Fields): Complaint[];
  /** Judges it beside what it is wired to. `linked` gives the entity that a key refers to: its own, or another's. */
  checkLinked?(fields: Fields, linked: (key: string, holder?: Entity) => Entity | undefined): Complaint[];
  checkPlacement?(placement: Fields, control: Fields): Complaint[];
  /** How many `frames` a placement needs, if not one for each position. 0 takes any number. */
  frameCount?(placement: Fields, control: Fields): number;
  /** All that it draws on and takes clicks in, from the placement's top left, if that is more than the placement. */
  reach?(placement: Fields, control: Fields, width: number, height: number): Rect;
}

export type FieldSpecs = ReadonlyMap<string, FieldSpec>;

function byKey(specs: readonly FieldSpec[]): FieldSpecs {
  const map = new SpecMap();
  for (const spec of specs) if (!map.has(spec.key)) map.set(spec.key, spec);
  return map;
}

/** The kinds that the model is given, and the fields that follow from them. */
export class Catalog<Control extends Kind = Kind, System extends Kind = Kind> {
  readonly controls: ReadonlyMap<string, Control>;
  readonly systems: ReadonlyMap<string, System>;
  readonly #specs = new Map<Kind | undefined, Map<EntityType | 'widget', FieldSpecs>>();
  readonly #possible: Record<EntityType, FieldSpecs>;

  constructor(controls: readonly Control[], systems: readonly System[]) {
    this.controls = new Map(controls.map((kind) => [kind.name, kind]));
    this.systems = new Map(systems.map((kind) => [kind.name, kind]));
    const ofControls = controls.flatMap((kind) => kind.fields);
    const object = [...ENTITY_FIELDS.object, ...controls.flatMap((kind) => kind.placementFields ?? []), ...ofControls];
    const control = [...ENTITY_FIELDS.control, ...ofControls];
    const system = [...ENTITY_FIELDS.system, ...systems.flatMap((kind) => kind.fields)];
    const inTemplates = [...object, ...control, ...ENTITY_FIELDS.panel, ...system]
      .filter((spec) => spec.key !== 'template')
      .map((spec) => ({ ...spec, required: undefined, default: undefined }));
    this.#possible = {
      revision: byKey(ENTITY_FIELDS.revision),
      panel: byKey(ENTITY_FIELDS.panel),
      object: byKey(object),
      control: byKey(control),
      system: byKey(system),
      font: byKey(ENTITY_FIELDS.font),
      cockpit: byKey(ENTITY_FIELDS.cockpit),
      hotspot: byKey(ENTITY_FIELDS.hotspot),
      template: byKey([...ENTITY_FIELDS.template, ...inTemplates]),
    };
  }

  kindsOf(type: EntityType): ReadonlyMap<string, Kind> {
    return type === 'system' ? this.systems : this.controls;
  }

  /** Every field that an entity of this type can have under some kind. Kinds that share a key agree on its type. */
  possibleFields(type: EntityType): FieldSpecs {
    return this.#possible[type];
  }

  /** The fields of one entity. A placement has its kind's own fields only when it is a widget without a control. */
  fieldsOf(type: EntityType, kind?: Kind, isWidget = false): FieldSpecs {
    if (type === 'template') return this.#possible.template;
    const ofKind = obtain(this.#specs, kind, () => new Map());
    return obtain(ofKind, type === 'object' && isWidget ? 'widget' : type, () => {
      const placement = type === 'object' ? (kind?.placementFields ?? []) : [];
      const own = (type === 'object' ? isWidget : type !== 'hotspot') ? (kind?.fields ?? []) : [];
      return byKey([...ENTITY_FIELDS[type], ...own, ...placement]);
    });
  }
}
