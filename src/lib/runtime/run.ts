import type { Click, ControlKind, Message, Pose, State } from '$lib/kinds/kind';
import { takesEvent } from '$lib/model/area-flags';
import type { Catalog } from '$lib/model/catalog';
import { channelsOf } from '$lib/model/channels';
import { isInstant, orderInstants } from '$lib/model/dependencies';
import type { Reading } from '$lib/model/evaluate';
import type { SignalName } from '$lib/model/expression';
import type { Id } from '$lib/model/ids';
import { groupBy } from '$lib/model/maps';
import type { Resolution } from '$lib/model/resolution';
import { signalOf, sourceOf, type SignalValue } from '$lib/model/signals';
import { listed } from '$lib/model/words';
import { stepsIn } from './clock';
import { Conditions } from './conditions';
import { Control, type KeptControl } from './control';
import { Channels, type Listener, type Post } from './events';
import { Motions } from './motions';
import { readersOf, signalOverridden, type Override } from './overrides';
import type { Kept } from './part';
import { Parts, stepInstant, type Running } from './parts';
import { Board } from './signals';
import { Supplies } from './supplies';
import type { SystemKind } from './system-kind';
import { World } from './world';

/** Contacts see the pass before, so it takes a few for power to get through a chain of them. */
const SETTLING_PASSES = 8;

/** One line of a run's log. */
export interface Happening {
  readonly step: number;
  readonly type: 'event' | 'note' | 'storm';
  readonly sender: string;
  readonly text: string;
  readonly channel?: string;
  /** The listener that consumed the event. */
  readonly consumer?: string;
}

/** All that a run remembers, as plain data with maps and sets. */
export interface Snapshot {
  readonly steps: number;
  readonly controls: ReadonlyMap<Id, KeptControl>;
  readonly parts: ReadonlyMap<Id, Kept>;
  readonly post: Post;
  readonly overrides: ReadonlyMap<string, Override>;
}

/** One flight of a revision: the state of its controls and systems. It reads the model and never writes to it. */
export class Run {
  steps = 0;
  onHappening: (happening: Happening) => void = () => {};
  readonly conditions = new Conditions();
  readonly motions = new Motions();
  view: Resolution;
  #world: World;
  #parts: Parts;
  /** What the systems that are left out remember, so that a slip in an edit does not refill a tank. */
  #shelved: ReadonlyMap<Id, Kept> = new Map();
  #controls = new Map<Id, Control>();
  /** What follows the delayed parts in a step: first the instant ones in their order, then the other controls. */
  #followers: readonly (Control | Running)[] = [];
  #overrides = new Map<string, Override>();
  #staleKeys = '';
  readonly #moved = new Set<Control>();
  readonly #changed = new Set<Id>();
  readonly #channels = new Channels({
    delivered: (message, consumer) => this.onHappening({ step: this.steps, type: 'event', ...message, consumer }),
    storm: (channels) => {
      const text = `A storm of events on ${listed(channels.map((channel) => `"${channel}"`))} was cut off. Look for listeners that relay in a circle.`;
      this.onHappening({ step: this.steps, type: 'storm', sender: '', text });
    },
  });

  /** In a live run nothing physical is simulated: its signals are broken until they come from outside. */
  constructor(
    readonly catalog: Catalog<ControlKind, SystemKind>,
    view: Resolution,
    readonly isLive = false,
    readonly supplies = new Supplies(),
  ) {
    this.view = view;
    [this.#world, this.#parts] = this.#build(new Map());
    this.#settle();
  }

  get board(): Board {
    return this.#world.board;
  }

  get world(): World {
    return this.#world;
  }

  get overrides(): Iterable<Override> {
    return this.#overrides.values();
  }

  /** The systems that have been made to fail. */
  get failed(): Id[] {
    return [...this.#parts.all].flatMap(([id, { part }]) => (part.failure ? id : []));
  }

  /** Takes the revision as it is now. Whatever was there before keeps its state. */
  load(view: Resolution): void {
    this.view = view;
    [this.#world, this.#parts] = this.#build(this.#memories());
    this.#settle();
  }

  snapshot(): Snapshot {
    const controls = new Map([...this.#controls].map(([id, { kept }]) => [id, kept]));
    // Poses and overrides are replaced rather than changed, so they need no copy.
    const copied = structuredClone({ parts: this.#memories(), post: this.#channels.post });
    return { steps: this.steps, controls, overrides: new Map(this.#overrides), ...copied };
  }

  restore({ steps, controls, overrides, parts, post }: Snapshot): void {
    this.steps = steps;
    this.#overrides = new Map(overrides);
    this.#channels.post = structuredClone(post);
    [this.#world, this.#parts] = this.#build(structuredClone(parts));
    for (const [id, control] of this.#controls) control.restore(controls.get(id));
    this.#channels.takeAsSeen();
    this.#show();
  }

  /** By the id of a control, or of a widget that has none. */
  stateOf(id: Id): State | undefined {
    return this.poseOf(id)?.state;
  }

  poseOf(id: Id): Pose | undefined {
    return this.#controls.get(id)?.pose;
  }

  controlOf(id: Id): Control | undefined {
    return this.#controls.get(id);
  }

  /** Nothing for a system that is left out. */
  partOf(id: Id): Running | undefined {
    return this.#parts.all.get(id);
  }

  read(signal: SignalName): Reading {
    return this.board.read(signal);
  }

  press(id: Id, click: Click): void {
    const control = this.#controls.get(id);
    if (control && takesEvent(click.placement, click.button === 'left' ? 'LBDOWN' : 'RBDOWN'))
      control.respond(control.kind.press?.(control.pose.state, control.entity.fields, click, control.pose.memory));
  }

  drag(id: Id, click: Click): void {
    const control = this.#controls.get(id);
    if (control && takesEvent(click.placement, click.button === 'left' ? 'LBPRESSED' : 'RBPRESSED'))
      control.respond(control.kind.drag?.(control.pose.state, control.entity.fields, click, control.pose.memory));
  }

  /** `placement` is the one that took the press. */
  release(id: Id, placement?: Click['placement']): void {
    const control = this.#controls.get(id);
    if (control && takesEvent(placement, 'LBUP'))
      control.respond(control.kind.release?.(control.pose.state, control.entity.fields, control.pose.memory));
  }

  /** Sets a control as a checklist would, past its guard and spring. Returns whether it can have that value. */
  set({ name, member }: SignalName, value: SignalValue): boolean {
    const control = this.#controls.get(this.view.find('control', name) ?? '');
    if (!control || !signalOf(control.entity, member)) return false;
    const response = control.kind.write?.(member, value, control.pose, control.entity.fields);
    control.respond(response);
    return response !== undefined;
  }

  /** Bindings read this value from now on, or without one the signal's own again. Outside data has a time limit. */
  override(signal: SignalName, value: SignalValue | undefined, freshSeconds?: number): void {
    const source = sourceOf(this.view, signal.name);
    if (!source || !signalOf(source, signal.member)) return;
    const [key, { member }] = [`${source.id}.${signal.member}`, signal];
    const freshUntil = freshSeconds === undefined ? undefined : this.steps + stepsIn(freshSeconds);
    const mayMend = this.read(signal) === undefined || value === undefined;
    if (value === undefined) this.#overrides.delete(key);
    else this.#overrides.set(key, { source: source.id, member, value, freshUntil });
    this.board.override(signal, value);
    if (mayMend) this.#forgetBreaks();
  }

  /** Outside data. Logic that reads itself, and was broken for want of it, only recovers by settling as at the start. */
  feed(settings: readonly { signal: SignalName; value: SignalValue }[], freshSeconds: number): void {
    const mends = settings.some(({ signal }) => this.read(signal) === undefined);
    for (const { signal, value } of settings) this.override(signal, value, freshSeconds);
    if (mends) this.#settle();
  }

  /** Without a failure, it is mended. */
  fail(id: Id, failure: string | undefined): void {
    const running = this.partOf(id);
    if (running && (failure === undefined || Object.hasOwn(running.kind.failures ?? {}, failure)))
      running.part.kept.failure = failure;
  }

  send(message: Message, delaySeconds = 0): void {
    this.#channels.send(message, this.steps + stepsIn(delaySeconds));
  }

  /** Moves on by `STEP_SECONDS`. Most systems see the step before; logic and indicators see this one. */
  step(): void {
    this.#parts.step(true);
    for (const follower of this.#followers) {
      if (follower instanceof Control) follower.step();
      else stepInstant(follower, true);
    }
    this.#channels.deliver(this.steps);
    this.steps++;
    this.#show();
  }

  /** The controls, objects and panels that look different since this was last asked. */
  takeChanged(): Id[] {
    for (const control of this.#moved) if (control.takeIsChanged()) this.#changed.add(control.entity.id);
    const changed = [...this.#changed, ...this.motions.update()];
    this.#moved.clear();
    this.#changed.clear();
    return changed;
  }

  #memories(): Map<Id, Kept> {
    this.#world.save();
    return new Map([...this.#shelved, ...[...this.#parts.all].map(([id, { part }]) => [id, part.kept] as const)]);
  }

  #build(memories: ReadonlyMap<Id, Kept>): [World, Parts] {
    const { view, catalog } = this;
    const board = new Board(view);
    const world = new World(
      board,
      {
        send: (message, delaySeconds) => this.send(message, delaySeconds),
        setControl: (signal, value) => void this.set(signal, value),
        note: (sender, text) => this.onHappening({ step: this.steps, type: 'note', sender, text }),
      },
      this,
    );
    const objects = view.all('object');
    const widgets = objects.filter(({ kind, control }) => kind && !control);
    const placed = groupBy(objects, ({ id, control }) => control ?? id);
    const former = this.#controls;
    this.#controls = new Map();
    this.#moved.clear();
    for (const entity of [...view.all('control'), ...widgets]) {
      const kind = catalog.controls.get(entity.kind?.name ?? '');
      if (!kind) continue;
      const placements = placed.get(entity.id)?.map(({ fields }) => fields) ?? [];
      const control = new Control(
        entity,
        kind,
        placements,
        board,
        (moved) => this.#moved.add(moved),
        former.get(entity.id),
      );
      this.#controls.set(entity.id, control);
      this.#moved.add(control);
    }
    const parts = new Parts(view, catalog, world, memories, this.isLive);
    this.#shelved = new Map([...memories].filter(([id]) => view.exists(id) && !parts.all.has(id)));
    for (const override of this.#overrides.values()) board.override(signalOverridden(view, override), override.value);

    const sources = [...view.all('control'), ...view.all('system')];
    const others = [...this.#controls.values()].filter(({ entity }) => entity.type === 'object' || !isInstant(entity));
    this.#followers = [
      ...orderInstants(sources).order.flatMap(({ id }) => this.#controls.get(id) ?? parts.all.get(id) ?? []),
      ...others.sort(({ entity: a }, { entity: b }) => Number(a.name > b.name) - Number(a.name < b.name)),
    ].filter((follower) => !(follower instanceof Control) || follower.isActive);
    this.#channels.load([...sources, ...widgets], board, this.#listenersAmong(parts));
    this.conditions.load(view, board);
    this.motions.load(view, world);
    this.#staleKeys = '?';
    return [world, parts];
  }

  #listenersAmong(parts: Parts): Listener[] {
    const ofParts = [...parts.all.values()].flatMap(({ part, behaviour: { listener } }) =>
      listener ? { name: part.name, ...listener } : [],
    );
    const ofControls = [...this.#controls.values()].flatMap((control) =>
      channelsOf(control.entity, 'hears').map(([channel]): Listener => {
        const hear = (message: Message): boolean => {
          control.move({ ...control.pose, memory: control.kind.hear?.(control.pose, message) });
          return false;
        };
        return { name: control.entity.name, channel, order: Number.MAX_VALUE, hear };
      }),
    );
    return [...ofParts, ...ofControls];
  }

  /** Parts that read one another in a circle would otherwise keep each other broken after the cause has gone. */
  #forgetBreaks(): void {
    for (const { part } of this.#parts.all.values()) part.kept.isBroken = false;
    this.#settleInstants();
  }

  #settleInstants(): void {
    for (const follower of this.#followers) if (!(follower instanceof Control)) stepInstant(follower, false);
  }

  /** Works out what takes no time, so that the first step does not meet a dead bus and latch an alarm. */
  #settle(): void {
    for (let pass = 0; pass < SETTLING_PASSES; pass++) {
      if (pass < SETTLING_PASSES / 2) this.#forgetBreaks();
      this.#parts.step(false);
      this.#settleInstants();
    }
    this.#channels.takeAsSeen();
    this.#show();
  }

  #show(): void {
    for (const id of this.conditions.update()) this.#changed.add(id);
    if (this.isLive) this.#markStale();
  }

  #markStale(): void {
    const stale = [...this.#overrides].filter(([, { freshUntil = Infinity }]) => freshUntil < this.steps);
    const keys = stale.map(([key]) => key).join();
    if (keys === this.#staleKeys) return;
    this.#staleKeys = keys;
    const readers = readersOf(
      [...this.view.all('system'), ...[...this.#controls.values()].map(({ entity }) => entity)],
      stale.map(([, override]) => signalOverridden(this.view, override)),
    );
    for (const [id, control] of this.#controls)
      if (readers.has(id) !== !!control.pose.isStale)
        control.move({ ...control.pose, isStale: readers.has(id) || undefined });
  }
}
