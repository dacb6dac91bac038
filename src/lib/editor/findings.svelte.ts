import { Checker, type Report } from '$lib/model/checks/checker';
import type { Surroundings } from '$lib/model/checks/context';
import type { Model } from '$lib/model/model';

/** The checks' share of a frame. */
const SLICE_MS = 6;

/** Runs the checks between frames, so that neither opening a large project nor a large edit waits for them. */
export class Findings {
  /** As they were when the checks last caught up. */
  reports: readonly Report[] = $state.raw([]);
  isUnchecked = $state(true);
  #surroundings: Surroundings;
  #checker: Checker;
  #timer: ReturnType<typeof setTimeout> | undefined;
  readonly #stop: () => void;

  constructor(
    private readonly model: Model,
    private readonly surroundingsNow: () => Surroundings,
  ) {
    this.#surroundings = surroundingsNow();
    this.#checker = new Checker(model, this.#surroundings);
    this.#stop = model.onChange((impact) => {
      this.#checker.update(impact);
      this.#schedule();
    });
    this.#schedule();
  }

  /** Other textures or another target mean checking everything again. */
  followSurroundings(): void {
    const now = this.surroundingsNow();
    if (now.target === this.#surroundings.target && now.textures === this.#surroundings.textures) return;
    this.#checker = new Checker(this.model, (this.#surroundings = now));
    this.#schedule();
  }

  finish(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.reports = this.#checker.reports();
    this.isUnchecked = false;
  }

  close(): void {
    this.#stop();
    clearTimeout(this.#timer);
  }

  #schedule(): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      const deadline = performance.now() + SLICE_MS;
      if (this.#checker.advance(() => performance.now() < deadline)) this.finish();
      else this.#schedule();
    });
  }
}
