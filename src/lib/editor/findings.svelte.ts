import type { Checker, Report } from '$lib/model/checks/checker';
import type { Surroundings } from '$lib/model/checks/context';
import type { Model } from '$lib/model/model';
import { later } from './later.svelte';

/** The checks' share of a frame. */
const SLICE_MS = 6;

/** Runs the checks between frames, so that neither opening a large project nor a large edit waits for them. */
export class Findings {
  /** As they were when the checks last caught up. */
  reports: readonly Report[] = $state.raw([]);
  isUnchecked = $state(true);
  #checker: Checker | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  readonly #stop: () => void;

  /** Whatever `surroundingsNow` reads is followed: other textures, meshes or targets mean checking everything again. */
  constructor(model: Model, surroundingsNow: () => Surroundings) {
    this.#stop = $effect.root(() => {
      $effect(() => {
        if (!later.Checker) return;
        const checker = (this.#checker = new later.Checker(model, surroundingsNow()));
        this.#schedule();
        return model.onChange((impact) => {
          checker.update(impact);
          // The edit is drawn first.
          requestAnimationFrame(() => this.#checker === checker && this.#schedule());
        });
      });
    });
  }

  finish(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (!this.#checker) return;
    this.reports = this.#checker.reports();
    this.isUnchecked = false;
  }

  close(): void {
    this.#stop();
    this.#checker = undefined;
    clearTimeout(this.#timer);
  }

  #schedule(): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      const deadline = performance.now() + SLICE_MS;
      if (this.#checker?.advance(() => performance.now() < deadline)) this.finish();
      else this.#schedule();
    });
  }
}
