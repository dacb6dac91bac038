import type { Checker, Report } from '$lib/model/checks/checker';
import type { Context, Surroundings } from '$lib/model/checks/context';
import type { Model } from '$lib/model/model';
import type { Finding } from '$lib/model/problems';
import { later } from './later.svelte';
import { isMechanical } from './mechanics/family';

/** The checks' share of a frame. */
const SLICE_MS = 6;

/** Runs the checks between frames, so that neither opening a large project nor a large edit waits for them. */
export class Findings {
  /** As they were when the checks last caught up. */
  reports: readonly Report[] = $state.raw([]);
  isUnchecked = $state(true);
  #checker: Checker | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** Until a revision has mechanics. Then it fetches the real check, with which all is checked again. */
  #checkMechanics = $state(({ view }: Context): Finding[] => {
    if (view.all('system').some(isMechanical))
      import('$lib/model/checks/mechanics').then(
        ({ checkMechanics }) => (this.#checkMechanics = checkMechanics),
        // Without the server, as when offline. It makes the same checks before any export.
        () => {},
      );
    return [];
  });
  readonly #stop: () => void;

  /** Whatever `surroundingsNow` reads is followed: other textures, meshes or targets mean checking everything again. */
  constructor(model: Model, surroundingsNow: () => Omit<Surroundings, 'checkMechanics'>) {
    this.#stop = $effect.root(() => {
      $effect(() => {
        if (!later.Checker) return;
        const checker = (this.#checker = new later.Checker(model, {
          ...surroundingsNow(),
          checkMechanics: this.#checkMechanics,
        }));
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
