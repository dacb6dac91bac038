import type { Reading } from '$lib/model/evaluate';
import type { SignalName } from '$lib/model/expression';
import type { Id } from '$lib/model/ids';
import { stepsIn } from '$lib/runtime/clock';
import type { Preview } from '../preview.svelte';

/** As far back as a run can be rewound. */
const KEPT_STEPS = stepsIn(600);

/** A signal on the bench, with what it has read in each step since it was put there. */
export class Watch {
  /** The step of the first reading. */
  start = 0;
  readings: Reading[] = [];

  /** By id, so that it lasts through a rename. */
  constructor(
    readonly source: Id,
    readonly member: string,
  ) {}

  note(step: number, reading: Reading): void {
    if (step < this.start || step > this.start + this.readings.length) [this.start, this.readings] = [step, []];
    // After a rewind, what came later is no longer true.
    this.readings.length = step - this.start;
    if (this.readings.push(reading) < 2 * KEPT_STEPS) return;
    this.readings.splice(0, KEPT_STEPS);
    this.start += KEPT_STEPS;
  }
}

export class Watches {
  all: readonly Watch[] = $state.raw([]);

  constructor(private readonly preview: Preview) {
    preview.onStep(() => this.all.forEach((watch) => this.#note(watch)));
  }

  signalOf({ source, member }: Watch): SignalName {
    return { name: this.preview.run.view.nameOf(source), member };
  }

  has(source: Id, member: string): boolean {
    return this.all.some((watch) => watch.source === source && watch.member === member);
  }

  add(source: Id, member: string): void {
    if (this.has(source, member)) return;
    const watch = new Watch(source, member);
    this.#note(watch);
    this.all = [...this.all, watch];
  }

  remove(source: Id, member: string): void {
    this.all = this.all.filter((watch) => watch.source !== source || watch.member !== member);
  }

  /** Another run has another past. */
  forgetReadings(): void {
    for (const watch of this.all) [watch.start, watch.readings] = [0, []];
  }

  #note(watch: Watch): void {
    const { run } = this.preview;
    watch.note(run.steps, run.read(this.signalOf(watch)));
  }
}
