import { catalog } from '$lib/catalog';
import type { Hit } from '$lib/model/cockpit/pick';
import type { Id } from '$lib/model/ids';
import { Model } from '$lib/model/model';
import type { Resolution } from '$lib/model/resolution';
import type { Run } from '$lib/runtime/run';
import type { Supplies } from '$lib/runtime/supplies';
import type { Timeline } from '$lib/runtime/timeline';
import type { Order, Transport } from '$lib/runtime/transport';
import type { Editor } from './editor.svelte';
import { later } from './later.svelte';

/** The share of a frame that the run may take. Beyond that it slows down, and the canvas does not. */
const BUDGET_MS = 6;
/** A shared run does not slow down, and falling behind it costs a whole state. So it keeps its share of a slow frame. */
const SHARED_BUDGET = { share: 1 / 3, mostMs: 30 };
const READOUT_INTERVAL_MS = 100;
const NOT_ARRIVED = 'The mechanics did not arrive, so their signals are broken. Load the page again.';

/** Stands between the preview and a run that others have joined too. */
export interface Remote {
  send(order: Order): void;
  /** Takes the local copy as far as the shared run has come. Returns whether that one keeps up with its speed. */
  catchUp(hasTime: () => boolean): boolean;
  /** The revision has been edited here. */
  load(view: Resolution): void;
  /** It cannot be followed here. */
  abandon(): void;
}

/** What the pointer is on in a cockpit. */
export interface InCockpit {
  readonly hit?: Hit;
  /** What the buttons do there, if that is not as on a panel. */
  readonly help?: string;
}

type ChangeListener = (ids: readonly Id[]) => void;

function transportOf(view: Resolution, supplies?: Supplies): Transport {
  if (!later.Transport) throw new Error('The simulation is one of the later parts, which have not come.');
  return new later.Transport(catalog, view, false, supplies);
}

/** The run that this person sees. It is private unless it has a `remote`. */
export class Preview {
  /** Counts up a few times a second, and after each order, for whatever shows live figures. */
  ticks = $state(0);
  /** Counts the times that the run has been replaced or has jumped, after which everything is drawn again. */
  jumps = $state(0);
  /** Whether the computer keeps up with the speed that is asked for. */
  keepsUp = $state(true);
  /** The placement or system that was last clicked, and the placement that the pointer is on. */
  inspected: Id | undefined = $state();
  pointed: Id | undefined = $state();
  remote: Remote | undefined = $state.raw();
  /** Nothing unless a cockpit is being worked. */
  inCockpit: InCockpit | undefined = $state.raw();
  /** The run stands still until its supplies are here. */
  isLoading = $state(false);
  /** The revision is to be played anew when this changes. */
  readonly pictureVersions: string = $derived.by(() =>
    this.editor.mode === 'preview' ? this.editor.supplies.versionsFor(this.editor.view) : '',
  );
  #changeListeners: readonly ChangeListener[] = [];
  #stepListeners: readonly (() => void)[] = [];
  #transport: Transport | undefined;
  #hasPlayed = false;
  #coming: Promise<unknown> | undefined;
  /** What was ordered while it was loading. */
  readonly #deferred: Order[] = [];

  constructor(private readonly editor: Editor) {}

  /** Empty until the first preview, so that a project opens without building its systems. */
  get transport(): Transport {
    return (this.#transport ??= this.#listenTo(transportOf(new Model(catalog).resolve(''))));
  }

  get timeline(): Timeline {
    return this.transport.timeline;
  }

  get run(): Run {
    return this.timeline.run;
  }

  /** The transport, for a reaction that has to run again as figures change. */
  get live(): Transport {
    void this.ticks;
    return this.transport;
  }

  /** Tells which controls, objects and panels have to be drawn again, until the function that it returns is called. */
  onChange(listener: ChangeListener): () => void {
    this.#changeListeners = [...this.#changeListeners, listener];
    return () => (this.#changeListeners = this.#changeListeners.filter((other) => other !== listener));
  }

  onStep(listener: () => void): () => void {
    this.#stepListeners = [...this.#stepListeners, listener];
    return () => (this.#stepListeners = this.#stepListeners.filter((other) => other !== listener));
  }

  /** Shows another run from now on. */
  use(transport: Transport): void {
    this.#transport = this.#listenTo(transport);
    this.#hasPlayed = true;
    this.#deferred.length = 0;
    this.#awaits(this.run.view);
    this.noteJump();
  }

  noteJump(): void {
    this.jumps++;
    this.#show();
  }

  /** Steps until the function that it returns is called. */
  play(view: Resolution): () => void {
    if (!this.#hasPlayed) this.use(transportOf(view, this.editor.supplies));
    else if (!this.#awaits(view)) this.#load(view);
    this.#show();
    let [beforeMs, shownMs, missed] = [performance.now(), 0, 0];
    const advance = (nowMs: number): void => {
      const sharedMs = this.remote ? Math.min(SHARED_BUDGET.mostMs, SHARED_BUDGET.share * (nowMs - beforeMs)) : 0;
      const deadline = performance.now() + Math.max(BUDGET_MS, sharedMs);
      const hasTime = (): boolean => performance.now() < deadline;
      const seconds = Math.max(0, nowMs - beforeMs) / 1000;
      missed =
        this.isLoading || (this.remote?.catchUp(hasTime) ?? this.transport.pass(seconds, hasTime)) ? 0 : missed + 1;
      beforeMs = nowMs;
      this.#draw();
      if (nowMs - shownMs >= READOUT_INTERVAL_MS) {
        shownMs = nowMs;
        // One slow frame is no news.
        this.keepsUp = missed < 3;
        if (!this.transport.isPaused || this.remote) this.ticks++;
      }
      frame = requestAnimationFrame(advance);
    };
    let frame = requestAnimationFrame(advance);
    return () => cancelAnimationFrame(frame);
  }

  order(order: Order): void {
    if (this.remote) return this.remote.send(order);
    if (this.isLoading) return void this.#deferred.push(order);
    this.transport.obey(order);
    if (order.type === 'reset' || order.type === 'seek') this.noteJump();
    else if (order.type !== 'drag') this.#show();
  }

  /** Whether the revision's supplies have yet to come. If so, it is loaded when they do. */
  #awaits(view: Resolution): boolean {
    const coming = (this.#coming = this.run.isLive ? undefined : this.editor.supplies.fetch(view));
    const arrive = (hasFailed: boolean): void => {
      if (coming !== this.#coming) return;
      this.isLoading = false;
      if (hasFailed && this.remote) return this.remote.abandon();
      if (hasFailed) this.editor.complain(NOT_ARRIVED);
      this.#load(view, !hasFailed);
      this.noteJump();
    };
    coming?.then(
      () => arrive(false),
      () => arrive(true),
    );
    return (this.isLoading = coming !== undefined);
  }

  #load(view: Resolution, hasWaited = false): void {
    if (this.remote) return this.remote.load(view);
    this.run.load(view);
    // Its start has to be the command line's, and not one that settled while half of the systems were missing.
    const { span, deeds } = this.timeline;
    if (hasWaited && span[1] === 0 && deeds.length === 0) this.transport.obey({ type: 'reset' });
    for (const order of this.#deferred.splice(0)) this.order(order);
  }

  #listenTo(transport: Transport): Transport {
    transport.onStep = () => this.#stepListeners.forEach((listener) => listener());
    return transport;
  }

  #show(): void {
    this.#draw();
    this.ticks++;
  }

  #draw(): void {
    const changed = this.run.takeChanged();
    if (changed.length > 0) for (const listener of this.#changeListeners) listener(changed);
  }
}
