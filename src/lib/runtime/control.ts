import { BROKEN, isBroken, type ControlKind, type Pose, type Readings, type Response } from '$lib/kinds/kind';
import type { Entity } from '$lib/model/entity';
import type { Reader, Reading } from '$lib/model/evaluate';
import { positionsOf } from '$lib/model/positions';
import { bindingsOf, signalsOf } from '$lib/model/signals';
import { asNumber, sameFields, sameValue, type Fields } from '$lib/model/value';
import { STEP_SECONDS, stepsIn } from './clock';
import type { Board } from './signals';

/** A kind that has this key reads its bindings only that often. */
const REFRESH_KEY = 'refresh_s';
/** After a change to one of these, a control starts afresh. */
const STATE_FIELDS = ['kind', 'default'];
/** No display shows less, and a draining battery must not have its figures drawn in every frame. */
const UNSEEN = { difference: 1e-4, share: 1e-5 };

export interface KeptControl {
  readonly pose: Pose;
  /** For how many steps its readings have stood. */
  readonly age: number;
  /** What its state meant, because an edit may give the same number another meaning. */
  readonly meaning?: { readonly kind: string; readonly position: string | undefined };
}

function looksAlike(a: Reading, b: Reading): boolean {
  if (typeof a !== 'number' || typeof b !== 'number') return a === b;
  return Object.is(a, b) || Math.abs(a - b) <= Math.min(UNSEEN.difference, UNSEEN.share * Math.abs(a));
}

/** One control in one run, or a widget that has none. */
export class Control {
  pose: Pose;
  #age = Infinity;
  /** As it stood when it was last said to have changed. */
  #drawn: Pose | undefined;
  /** Its last step changed nothing, so the next will not unless its readings do. */
  #isAtRest = false;
  readonly #bound: readonly { readonly key: string; readonly read: Reader; value: Reading }[];
  readonly #refreshSteps: number;

  constructor(
    readonly entity: Entity,
    readonly kind: ControlKind,
    private readonly placements: readonly Fields[],
    board: Board,
    private readonly onChange: (control: Control) => void,
    former?: Control,
  ) {
    const { fields, name, type } = entity;
    this.#bound = bindingsOf(entity).map(({ spec: { key } }) => ({
      key,
      read: board.binding(entity, key),
      value: undefined,
    }));
    this.#refreshSteps = stepsIn(asNumber(fields.get(REFRESH_KEY)) ?? 0);
    const isUnbound =
      kind.input && !fields.has(kind.input.key) && !!former && !sameFields(former.entity.fields, fields);
    const keeps = former && STATE_FIELDS.every((key) => sameValue(former.entity.fields.get(key), fields.get(key)));
    const { state, memory } = this.#poseFrom(keeps && !isUnbound ? former.kept : undefined);
    this.pose = { state, memory, readings: this.isActive ? undefined : new Map() };
    if (former && sameFields(former.entity.fields, fields)) this.restore(former.kept);
    this.#drawn = former ? former.#drawn : this.pose;
    for (const member of type === 'object' ? [] : Object.keys(signalsOf(entity)))
      board.offer(name, member, () => this.read(member));
  }

  get kept(): KeptControl {
    const { pose, kind, entity } = this;
    return { pose, age: this.#age, meaning: { kind: kind.name, position: positionsOf(entity.fields)[pose.state] } };
  }

  /** Whether a step can change it. */
  get isActive(): boolean {
    return this.#bound.length > 0 || this.kind.remember !== undefined;
  }

  /** One that did not exist then starts afresh. */
  restore(kept: KeptControl | undefined): void {
    this.#age = kept?.age ?? Infinity;
    this.move(this.#poseFrom(kept));
  }

  read(member: string): Reading {
    const { pose } = this;
    return Number.isNaN(pose.state) ? undefined : this.kind.read(member, pose.state, this.entity.fields, pose);
  }

  respond(response: Response<unknown> | undefined): void {
    if (response !== undefined)
      this.move({ ...this.pose, ...(typeof response === 'number' ? { state: response } : response) });
  }

  move(pose: Pose): void {
    this.pose = pose;
    this.#isAtRest = false;
    this.onChange(this);
  }

  step(): void {
    const { kind, pose } = this;
    const { fields } = this.entity;
    const readings = this.#readings();
    if (this.#isAtRest && readings === pose.readings) return;
    let { state } = pose;
    if (kind.input && readings.has(kind.input.key)) {
      const value = readings.get(kind.input.key);
      state = value === undefined ? BROKEN : kind.input.follow(state, fields, value, STEP_SECONDS, readings);
    }
    const next = { state, memory: pose.memory, readings, isStale: pose.isStale };
    if (kind.remember) next.memory = kind.remember(next, fields, STEP_SECONDS);
    if (Object.is(state, pose.state) && next.memory === pose.memory && readings === pose.readings)
      this.#isAtRest = true;
    else this.move(next);
  }

  /** Whether it has to be drawn again. From then on it counts as drawn. */
  takeIsChanged(): boolean {
    const [drawn, { pose }] = [this.#drawn, this];
    const isAlike =
      drawn !== undefined &&
      drawn.isStale === pose.isStale &&
      drawn.readings?.size === pose.readings?.size &&
      isBroken(drawn) === isBroken(pose) &&
      this.#showsAlike(drawn, pose);
    if (!isAlike) this.#drawn = pose;
    return !isAlike;
  }

  /** It stays in its position while it has one of that name, and otherwise starts afresh. */
  #poseFrom(kept: KeptControl | undefined): Pose {
    const { kind, entity } = this;
    const initial = (): Pose => ({ state: kind.initial(entity.fields) });
    if (!kept?.meaning) return kept?.pose ?? initial();
    const [{ pose }, { position }, positions] = [kept, kept.meaning, positionsOf(entity.fields)];
    if (kept.meaning.kind !== kind.name) return initial();
    if (position === undefined || position === positions[pose.state]) return pose;
    return positions.includes(position) ? { ...pose, state: positions.indexOf(position) } : initial();
  }

  #showsAlike(a: Pose, b: Pose): boolean {
    const { kind, placements } = this;
    const { fields } = this.entity;
    if (kind.shownOf && placements.length > 0)
      return placements.every((each) => Object.is(kind.shownOf?.(a, fields, each), kind.shownOf?.(b, fields, each)));
    return (
      looksAlike(a.state, b.state) &&
      a.memory === b.memory &&
      this.#bound.every(({ key }) => looksAlike(a.readings?.get(key), b.readings?.get(key)))
    );
  }

  /** The same map for as long as nothing in it changes, or until a slow display's next refresh. */
  #readings(): Readings {
    const { readings } = this.pose;
    if (++this.#age < this.#refreshSteps && readings) return readings;
    this.#age = 0;
    let isSame = true;
    for (const bound of this.#bound) if ((bound.value = bound.read()) !== readings?.get(bound.key)) isSame = false;
    if (readings && isSame) return readings;
    const fresh = new Map<string, Reading>();
    for (const { key, value } of this.#bound) fresh.set(key, value);
    return fresh;
  }
}
