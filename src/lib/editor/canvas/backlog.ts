import type { Rect } from '$lib/model/placement';
import { addStale } from './stale-rects';
import { tileKeyAt } from './tiles';

/** The share of a frame that drawing a run may take. Beyond that the instruments take turns. */
const BUDGET_MS = 5;
/** A tile is scaled anew each time that it has changed, so a few of its rectangles are drawn together. */
const BATCH = 4;

/** What a run has changed and the canvas does not show yet. Each frame draws as much of it as there is time for. */
export class Backlog {
  /** By the tile of their corner, in the order of their turns. None is cut, or a needle would move in halves. */
  readonly #waiting = new Map<string, Rect[]>();
  #urgent: Rect[] = [];
  #frame: number | undefined;

  /** `draw` takes all of a frame's batches, which end when the time is up. */
  constructor(private readonly draw: (batches: Iterable<readonly Rect[]>) => void) {}

  /** An urgent one is drawn in the next frame, whatever else waits. */
  add(rect: Rect, isUrgent = false): void {
    if (isUrgent) addStale(this.#urgent, rect);
    else {
      const key = tileKeyAt(rect);
      const rects = this.#waiting.get(key) ?? [];
      addStale(rects, rect);
      this.#waiting.set(key, rects);
    }
    this.#request();
  }

  clear(): void {
    this.#waiting.clear();
    this.#urgent = [];
    if (this.#frame !== undefined) cancelAnimationFrame(this.#frame);
    this.#frame = undefined;
  }

  #request(): void {
    this.#frame ??= requestAnimationFrame(() => {
      this.#frame = undefined;
      this.draw(this.#batches(performance.now() + BUDGET_MS));
      if (this.#waiting.size > 0) this.#request();
    });
  }

  *#batches(deadlineMs: number): Generator<Rect[]> {
    if (this.#urgent.length > 0) yield this.#urgent.splice(0);
    for (const [key, rects] of this.#waiting) {
      const batch = rects.splice(0, BATCH);
      // Entering it again puts it last, and this loop comes to it again.
      this.#waiting.delete(key);
      if (rects.length > 0) this.#waiting.set(key, rects);
      yield batch;
      // Asked afterwards, so that even the slowest computer gets on.
      if (performance.now() >= deadlineMs) return;
    }
  }
}
