import { STEP_SECONDS } from '$lib/runtime/clock';

const TURN_MS = 1000 * STEP_SECONDS;
/** Of one core, for all simulated runs together. The rest is for those who are editing. */
const SHARE_OF_TIME = 0.5;
const MOST_CREDIT_MS = TURN_MS;

export interface Paced {
  /** It fronts something real, so it is never made to wait. */
  readonly isLive: boolean;
  /** `hasTime` is false from the start while it is paying for an earlier turn. */
  turn(seconds: number, hasTime: () => boolean): void;
}

/** The clock of all the shared runs on a server. One that costs too much slows down, and the server does not. */
export class Pacer {
  readonly #creditMs = new Map<Paced, number>();
  #timer: ReturnType<typeof setInterval> | undefined;
  #beforeMs = 0;

  add(run: Paced): void {
    this.#creditMs.set(run, 0);
    if (this.#timer) return;
    this.#beforeMs = performance.now();
    this.#timer = setInterval(() => this.#giveTurns(), TURN_MS);
  }

  remove(run: Paced): void {
    this.#creditMs.delete(run);
    if (this.#creditMs.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  #giveTurns(): void {
    const elapsedMs = performance.now() - this.#beforeMs;
    this.#beforeMs += elapsedMs;
    const earnedMs = (elapsedMs * SHARE_OF_TIME) / this.#creditMs.size;
    for (const [run, savedMs] of this.#creditMs) {
      const creditMs = run.isLive ? MOST_CREDIT_MS : Math.min(MOST_CREDIT_MS, savedMs + earnedMs);
      const deadline = performance.now() + creditMs;
      run.turn(elapsedMs / 1000, () => performance.now() < deadline);
      if (this.#creditMs.has(run)) this.#creditMs.set(run, deadline - performance.now());
    }
  }
}
