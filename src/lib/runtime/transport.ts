import type { ControlKind } from '$lib/kinds/kind';
import type { Step } from '$lib/model/case';
import type { Catalog } from '$lib/model/catalog';
import type { Resolution } from '$lib/model/resolution';
import type { Action } from './actions';
import { STEP_SECONDS } from './clock';
import type { Supplies } from './supplies';
import type { SystemKind } from './system-kind';
import { Timeline } from './timeline';

export const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 5, 10, 50] as const;
/** After a hold-up, such as in a hidden tab, the run carries on rather than catching up. */
const LONGEST_GAP_SECONDS = 0.1;

/** All that can be asked of a run, as plain JSON. */
export type Order =
  | Action
  | { readonly type: 'pause' | 'play' | 'step' | 'reset' }
  | { readonly type: 'speed'; readonly speed: number }
  | { readonly type: 'seek'; readonly step: number };

/** Plays a run against a clock that its owner supplies. */
export class Transport {
  timeline: Timeline;
  isPaused = false;
  speed = 1;
  /** After each step that is not a replay. */
  onStep: () => void = () => {};
  #owedSeconds = 0;

  constructor(catalog: Catalog<ControlKind, SystemKind>, view: Resolution, isLive = false, supplies?: Supplies) {
    this.timeline = new Timeline(catalog, view, isLive, supplies);
  }

  /** Returns what a case would say for it. */
  obey(order: Order): readonly Step[] {
    const { timeline } = this;
    switch (order.type) {
      case 'play':
        this.isPaused = false;
        return [];
      case 'pause':
      case 'step':
      case 'seek':
        this.isPaused = true;
        if (order.type === 'step') this.step();
        if (order.type === 'seek') timeline.seek(order.step);
        return [];
      case 'speed':
        this.speed = order.speed;
        return [];
      case 'reset': {
        const { catalog, view, isLive, supplies } = timeline.run;
        this.timeline = new Timeline(catalog, view, isLive, supplies);
        return [];
      }
      default: {
        const steps = timeline.act(order);
        // At once, so that the systems see even a press that ends before the next frame. The clock makes up for it.
        if (!this.isPaused && (order.type === 'press' || order.type === 'release')) {
          this.step();
          this.#owedSeconds -= STEP_SECONDS;
        }
        return steps;
      }
    }
  }

  step(): void {
    this.timeline.step();
    this.onStep();
  }

  /** Lets real time pass. If `hasTime` turns false the run falls behind, and this returns false. */
  pass(seconds: number, hasTime: () => boolean): boolean {
    if (this.isPaused) return true;
    this.#owedSeconds += Math.min(seconds, LONGEST_GAP_SECONDS) * this.speed;
    for (let isFirst = true; this.#owedSeconds >= STEP_SECONDS; isFirst = false) {
      if (!isFirst && !hasTime()) {
        this.#owedSeconds = 0;
        return false;
      }
      this.step();
      this.#owedSeconds -= STEP_SECONDS;
    }
    return true;
  }
}
