import { BROKEN, type Click, type ControlKind, type State } from '$lib/kinds/kind';
import type { Catalog } from '$lib/model/catalog';
import { faultOf } from '$lib/model/checks/values';
import type { Entity } from '$lib/model/entity';
import { parseExpression, type Expression, type SignalName } from '$lib/model/expression';
import type { Id } from '$lib/model/ids';
import { obtain } from '$lib/model/maps';
import type { Resolution } from '$lib/model/resolution';
import { asNumber, asText, sameValue } from '$lib/model/value';
import { evaluate, sound, type Reading } from './evaluate';
import { Network } from './network';
import type { Part, SystemKind } from './system-kind';

export const STEP_SECONDS = 0.02;

interface Control {
  readonly entity: Entity;
  readonly kind: ControlKind;
  state: State;
}

interface System {
  readonly entity: Entity;
  readonly kind: SystemKind;
  readonly part: Part;
}

/** A change to one of these makes the former state meaningless. */
const STATE_FIELDS = ['kind', 'positions', 'default'];

/** A system that lacks a value or whose wire leads nowhere is left out, so what reads it is broken rather than 0. */
function isWired(view: Resolution, { specs, fields }: Entity): boolean {
  return [...specs.values()].every((spec) => {
    const value = fields.get(spec.key);
    if (value === undefined) return !spec.required;
    if (spec.type === 'number') return !faultOf(spec, value);
    return spec.refersTo !== 'system' || view.entity(view.find('system', asText(value) ?? '') ?? '')?.kind?.isNode;
  });
}

/** One flight of a revision: the state of its controls and systems. It reads the model and never writes to it. */
export class Run {
  #controls = new Map<Id, Control>();
  #systems = new Map<Id, System>();
  #byName = new Map<string, Control | System>();
  readonly #network = new Network();
  readonly #expressions = new Map<string, Expression | Error>();
  readonly #changed = new Set<Id>();

  constructor(private readonly catalog: Catalog<ControlKind, SystemKind>) {}

  /** Takes the revision as it is now. Whatever was there before keeps its state. */
  load(view: Resolution): void {
    const widgets = view.all('object').filter(({ kind, control }) => kind && !control);
    this.#controls = new Map([...view.all('control'), ...widgets].flatMap((entity) => this.#control(entity)));
    const systems = view.all('system').filter((entity) => isWired(view, entity));
    this.#systems = new Map(systems.flatMap((entity) => this.#system(entity)));
    const named = [...this.#controls.values(), ...this.#systems.values()].filter(
      ({ entity }) => entity.type !== 'object',
    );
    this.#byName = new Map(named.toReversed().map((item) => [item.entity.name, item]));
  }

  /** By the id of a control, or of a widget that has none. */
  stateOf(id: Id): State | undefined {
    return this.#controls.get(id)?.state;
  }

  read({ name, member }: SignalName): Reading {
    const source = this.#byName.get(name);
    if (!source || !Object.hasOwn(source.kind.signals, member)) return undefined;
    if ('part' in source) return sound(source.kind.read(member, source.part, this.#network));
    return Number.isNaN(source.state) ? undefined : source.kind.read(member, source.state, source.entity.fields);
  }

  press(id: Id, click: Click): void {
    this.#move(id, ({ kind, state, entity }) => kind.press?.(state, entity.fields, click));
  }

  release(id: Id): void {
    this.#move(id, ({ kind, state, entity }) => kind.release?.(state, entity.fields));
  }

  /** Moves on by `STEP_SECONDS`. Contacts see the step before, and indicators see this one. */
  step(): void {
    for (const { kind, part } of this.#systems.values()) kind.connect?.(part, this.#network);
    this.#network.solve();
    for (const { kind, part } of this.#systems.values()) kind.advance?.(part, this.#network, STEP_SECONDS);
    for (const id of this.#controls.keys()) {
      this.#move(id, ({ kind, state, entity }) => {
        if (!kind.input) return undefined;
        if (!entity.fields.has(kind.input.key)) return kind.initial(entity.fields);
        const value = this.#input(entity, kind.input.key);
        return value === undefined ? BROKEN : kind.input.follow(state, entity.fields, value, STEP_SECONDS);
      });
    }
  }

  /** The controls whose state has changed since this was last asked. */
  takeChanged(): Id[] {
    const changed = [...this.#changed];
    this.#changed.clear();
    return changed;
  }

  #move(id: Id, next: (control: Control) => State | undefined): void {
    const control = this.#controls.get(id);
    const state = control && next(control);
    if (!control || state === undefined || Object.is(state, control.state)) return;
    control.state = state;
    this.#changed.add(id);
  }

  #input({ fields }: Entity, key: string): Reading {
    const text = asText(fields.get(key)) ?? '';
    const expression = obtain(this.#expressions, text, () => parseExpression(text));
    return expression instanceof Error ? undefined : evaluate(expression, (signal) => this.read(signal));
  }

  #control(entity: Entity): [Id, Control][] {
    const kind = this.catalog.controls.get(entity.kind?.name ?? '');
    if (!kind) return [];
    const former = this.#controls.get(entity.id);
    const keeps =
      former && STATE_FIELDS.every((key) => sameValue(former.entity.fields.get(key), entity.fields.get(key)));
    if (former && !keeps) this.#changed.add(entity.id);
    return [[entity.id, { entity, kind, state: keeps ? former.state : kind.initial(entity.fields) }]];
  }

  #system(entity: Entity): [Id, System][] {
    const kind = this.catalog.systems.get(entity.kind?.name ?? '');
    if (!kind) return [];
    const part: Part = {
      name: entity.name,
      memory: this.#systems.get(entity.id)?.part.memory ?? new Map(),
      number: (key) => asNumber(entity.fields.get(key)) ?? NaN,
      text: (key) => asText(entity.fields.get(key)) ?? '',
      input: (key) => this.#input(entity, key),
    };
    return [[entity.id, { entity, kind, part }]];
  }
}
