/** A frame that takes longer than this was held up. */
const SLOW_FRAME_MS = 30;
const LONGEST_REST_MS = 400;

/**
 * Draws when it is asked to. Without a graphics card a picture holds up the page's frames, in which the run has to step,
 * so after a slow one the run's own requests wait for twice as long.
 */
export class Frames {
  #frame: number | undefined;
  #isWanted = false;
  #isUrgent = false;
  /** When the last picture was begun, until it is known how long that took. */
  #drawnMs: number | undefined;
  #restsUntilMs = 0;

  constructor(private readonly draw: () => void) {}

  /** For what a person does. */
  readonly request = (): void => {
    this.#isUrgent = true;
    this.requestAtLeisure();
  };

  readonly requestAtLeisure = (): void => {
    this.#isWanted = true;
    this.#frame ??= requestAnimationFrame(this.#tick);
  };

  close(): void {
    cancelAnimationFrame(this.#frame ?? 0);
  }

  readonly #tick = (): void => {
    const nowMs = performance.now();
    const tookMs = nowMs - (this.#drawnMs ?? nowMs);
    if (tookMs > SLOW_FRAME_MS) this.#restsUntilMs = nowMs + Math.min(LONGEST_REST_MS, 2 * tookMs);
    this.#frame = this.#drawnMs = undefined;
    if (!this.#isWanted) return;
    this.#frame = requestAnimationFrame(this.#tick);
    if (!this.#isUrgent && nowMs < this.#restsUntilMs) return;
    [this.#isWanted, this.#isUrgent, this.#drawnMs] = [false, false, nowMs];
    this.draw();
  };
}
