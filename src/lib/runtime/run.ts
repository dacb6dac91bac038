import {
  BROKEN,
  type Click,
  type ControlKind,
  type Pose,
  type Readings,
  type Response,
  type State,
} from '$lib/kinds/kind';
import { takesEvent } from '$lib/model/area-flags';
import type { Catalog } from '$lib/model/catalog';
import { faultOf } from '$lib/model/checks/values';
import type { Entity } from '$lib/model/entity';
import { parseExpression, type Expression, type SignalName } from '$lib/model/expression';
import type { Id } from '$lib/model/ids';
import { obtain } from '$lib/model/maps';
import type { Resolution } from '$lib/model/resolution';
import { asNumber, asText, sameValue } from '$lib/model/value';
import { Conditions } from './conditions';
import { evaluate, sound, type Reading } from './evaluate';
import { Network } from './network';
import type { Part, SystemKind } from './system-kind';

export const STEP_SECONDS = 0.02;
/** A kind that has this key reads its bindings only that often. */
const REFRESH_KEY = 'refresh_s';

interface Control {
  readonly entity: Entity;
  readonly kind: ControlKind;
  /** The keys of its bindings. */
  readonly bound: readonly string[];
  pose: Pose;
  /** How long its readings have stood. */
  ageSeconds: number;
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
  readonly conditions = new Conditions();
  /** The placement that took the last press, whose flags decide about the release. */
  #pressed: Click['placement'];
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
    this.conditions.load(view);
    const named = [...this.#controls.values(), ...this.#systems.values()].filter(
      ({ entity }) => entity.type !== 'object',
    );
    this.#byName = new Map(named.toReversed().map((item) => [item.entity.name, item]));
  }

  /** By the id of a control, or of a widget that has none. */
  stateOf(id: Id): State | undefined {
    return this.poseOf(id)?.state;
  }

  poseOf(id: Id): Pose | undefined {
    return this.#controls.get(id)?.pose;
  }

  read({ name, member }: SignalName): Reading {
    const source = this.#byName.get(name);
    if (!source || !Object.hasOwn(source.kind.signals, member)) return undefined;
    if ('part' in source) return sound(source.kind.read(member, source.part, this.#network));
    const { kind, pose, entity } = source;
    return Number.isNaN(pose.state) ? undefined : kind.read(member, pose.state, entity.fields, pose);
  }

  press(id: Id, click: Click): void {
    this.#pressed = click.placement;
    if (!takesEvent(click.placement, click.button === 'left' ? 'LBDOWN' : 'RBDOWN')) return;
    this.#respond(id, ({ kind, pose, entity }) => kind.press?.(pose.state, entity.fields, click, pose.memory));
  }

  drag(id: Id, click: Click): void {
    if (!takesEvent(click.placement, click.button === 'left' ? 'LBPRESSED' : 'RBPRESSED')) return;
    this.#respond(id, ({ kind, pose, entity }) => kind.drag?.(pose.state, entity.fields, click, pose.memory));
  }

  release(id: Id): void {
    if (!takesEvent(this.#pressed, 'LBUP')) return;
    this.#respond(id, ({ kind, pose, entity }) => kind.release?.(pose.state, entity.fields, pose.memory));
  }

  /** Moves on by `STEP_SECONDS`. Contacts see the step before, and indicators see this one. */
  step(): void {
    for (const { kind, part } of this.#systems.values()) kind.connect?.(part, this.#network);
    this.#network.solve();
    for (const { kind, part } of this.#systems.values()) kind.advance?.(part, this.#network, STEP_SECONDS);
    for (const control of this.#controls.values()) this.#advance(control);
    for (const id of this.conditions.update((entity, key) => this.#input(entity, key))) this.#changed.add(id);
  }

  /** The controls, and the objects and panels with conditions, that have changed since this was last asked. */
  takeChanged(): Id[] {
    const changed = [...this.#changed];
    this.#changed.clear();
    return changed;
  }

  #respond(id: Id, respond: (control: Control) => Response<unknown> | undefined): void {
    const control = this.#controls.get(id);
    const response = control && respond(control);
    if (!control || response === undefined) return;
    this.#move(control, { ...control.pose, ...(typeof response === 'number' ? { state: response } : response) });
  }

  #move(control: Control, pose: Pose): void {
    const { state, memory, readings } = control.pose;
    if (Object.is(pose.state, state) && pose.memory === memory && pose.readings === readings) return;
    control.pose = pose;
    this.#changed.add(control.entity.id);
  }

  /** The same map for as long as nothing in it changes, or until a slow display's next refresh. */
  #readingsOf(control: Control): Readings {
    const { entity, bound, pose } = control;
    control.ageSeconds += STEP_SECONDS;
    const isDue = control.ageSeconds > (asNumber(entity.fields.get(REFRESH_KEY)) ?? 0) - STEP_SECONDS / 2;
    if (pose.readings && (!isDue || bound.length === 0)) return pose.readings;
    control.ageSeconds = 0;
    const fresh = new Map(bound.map((key) => [key, this.#input(entity, key)]));
    return pose.readings && bound.every((key) => pose.readings?.get(key) === fresh.get(key)) ? pose.readings : fresh;
  }

  #advance(control: Control): void {
    const { kind, entity, pose } = control;
    const { fields } = entity;
    const readings = this.#readingsOf(control);
    let { state } = pose;
    if (kind.input) {
      const value = readings.get(kind.input.key);
      if (!readings.has(kind.input.key)) state = kind.initial(fields);
      else state = value === undefined ? BROKEN : kind.input.follow(state, fields, value, STEP_SECONDS, readings);
    }
    const next = { ...pose, state, readings };
    this.#move(control, kind.remember ? { ...next, memory: kind.remember(next, fields, STEP_SECONDS) } : next);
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
    // What a placement is bound to, such as whether it is visible, is not the widget's own business.
    const own = this.catalog.fieldsOf('control', kind);
    const bound = [...entity.fields.keys()].filter((key) => own.get(key)?.type === 'expression');
    const { state, memory } = keeps ? former.pose : ({ state: kind.initial(entity.fields) } as Pose);
    const readings = keeps && former.entity === entity ? former.pose.readings : undefined;
    return [[entity.id, { entity, kind, bound, pose: { state, memory, readings }, ageSeconds: 0 }]];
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
