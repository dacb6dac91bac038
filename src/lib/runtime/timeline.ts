import type { ControlKind } from '$lib/kinds/kind';
import type { Step } from '$lib/model/case';
import type { Catalog } from '$lib/model/catalog';
import type { Resolution } from '$lib/model/resolution';
import { perform, type Action } from './actions';
import { STEPS_PER_SECOND } from './clock';
import { Run, type Happening, type Snapshot } from './run';
import type { Supplies } from './supplies';
import type { SystemKind } from './system-kind';

const CHECKPOINT_STEPS = 5 * STEPS_PER_SECOND;
/** With an engine, five seconds take long enough to be felt on the slider. So the last minute has more checkpoints. */
const FINE = { every: STEPS_PER_SECOND, keptFor: 60 * STEPS_PER_SECOND };
const REWINDABLE_STEPS = 600 * STEPS_PER_SECOND;
const MAX_HAPPENINGS = 2000;

/** An action, when it was done, and what a case would say for it. */
export interface Deed {
  readonly step: number;
  readonly action: Action;
  readonly steps: readonly Step[];
}

interface Checkpoint {
  readonly snapshot: Snapshot;
  /** How many deeds it holds already. */
  readonly done: number;
}

/** All that another copy needs to go on in step with this one. */
export interface TimelineState {
  readonly snapshot: Snapshot;
  readonly deeds: readonly Deed[];
  readonly log: readonly Happening[];
}

/** A run with its past. Any moment is found again from the checkpoint before it, by doing the same things again. */
export class Timeline {
  readonly run: Run;
  /** After a rewind the later ones are still here, until the run goes on from where it is. */
  #deeds: Deed[] = [];
  #checkpoints: Checkpoint[];
  #log: Happening[] = [];
  #latest = 0;
  #isReplaying = false;

  /** A live run has no past to go back to. */
  constructor(catalog: Catalog<ControlKind, SystemKind>, view: Resolution, isLive = false, supplies?: Supplies) {
    this.run = new Run(catalog, view, isLive, supplies);
    this.#checkpoints = [{ snapshot: this.run.snapshot(), done: 0 }];
    this.run.onHappening = (happening) => {
      if (this.#isReplaying) return;
      if (this.#log.push(happening) > 2 * MAX_HAPPENINGS) this.#log = this.#log.slice(-MAX_HAPPENINGS);
    };
  }

  /** The steps that `seek` can go to. */
  get span(): readonly [earliest: number, latest: number] {
    return [
      this.run.isLive ? this.run.steps : (this.#checkpoints[0]?.snapshot.steps ?? 0),
      Math.max(this.#latest, this.run.steps),
    ];
  }

  /** Up to now, the oldest first. */
  get deeds(): readonly Deed[] {
    return this.#deeds.filter(({ step }) => step <= this.run.steps);
  }

  get log(): readonly Happening[] {
    return this.#log.filter(({ step }) => step < this.run.steps).slice(-MAX_HAPPENINGS);
  }

  act(action: Action): readonly Step[] {
    this.#dropFuture();
    const steps = perform(this.run, action);
    if (!this.run.isLive) this.#deeds.push({ step: this.run.steps, action, steps });
    return steps;
  }

  step(): void {
    const { run } = this;
    this.#dropFuture();
    run.step();
    if (run.isLive || run.steps % FINE.every !== 0) return;
    if (run.steps % CHECKPOINT_STEPS !== 0 && [...run.supplies.engines].length === 0) return;
    this.#checkpoints.push({ snapshot: run.snapshot(), done: this.#deeds.length });
    this.#checkpoints = this.#checkpoints.filter(({ snapshot: { steps } }, index) => {
      const isLasting = index === 0 || steps % CHECKPOINT_STEPS === 0;
      return run.steps - steps < (isLasting ? REWINDABLE_STEPS : FINE.keptFor);
    });
  }

  /** The past is played again on the revision as it is now, so a mended wire can be tried on the same events. */
  seek(wanted: number): void {
    const [earliest, latest] = this.span;
    const target = Math.max(earliest, Math.min(latest, Math.round(wanted)));
    const checkpoint = this.#checkpoints.findLast(({ snapshot }) => snapshot.steps <= target);
    if (!checkpoint || this.run.isLive) return;
    const { run } = this;
    this.#latest = latest;
    this.#isReplaying = true;
    run.restore(checkpoint.snapshot);
    for (const { step, action } of this.#deeds.slice(checkpoint.done)) {
      if (step > target) break;
      while (run.steps < step) run.step();
      perform(run, action);
    }
    while (run.steps < target) run.step();
    this.#isReplaying = false;
  }

  save(): TimelineState {
    return { snapshot: this.run.snapshot(), deeds: this.deeds, log: this.log };
  }

  restore({ snapshot, deeds, log }: TimelineState): void {
    this.run.restore(snapshot);
    [this.#deeds, this.#log, this.#latest] = [[...deeds], [...log], 0];
    // Taken anew, because one that was sent may hold no more than it takes to go on from.
    this.#checkpoints = [{ snapshot: this.run.snapshot(), done: deeds.length }];
  }

  #dropFuture(): void {
    const { steps } = this.run;
    if (this.#latest <= steps) return;
    this.#deeds = [...this.deeds];
    this.#log = [...this.log];
    this.#checkpoints = this.#checkpoints.filter(({ snapshot }) => snapshot.steps <= steps);
    this.#latest = 0;
  }
}
