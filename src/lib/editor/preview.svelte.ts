import { catalog } from '$lib/catalog';
import type { Click } from '$lib/kinds/kind';
import type { Id } from '$lib/model/ids';
import type { Resolution } from '$lib/model/resolution';
import { Run, STEP_SECONDS } from '$lib/runtime/run';

/** After a pause, such as in a hidden tab, the run carries on rather than catching up. */
const LONGEST_FRAME_SECONDS = 0.1;
const READOUT_INTERVAL_STEPS = 5;

/** This person's private run, stepped in real time. */
export class Preview {
  run: Run = $state.raw(new Run(catalog));
  /** Counts up a few times a second, for whatever shows live figures. */
  ticks = $state(0);
  /** The placement that was last pointed at. */
  inspected: Id | undefined = $state();
  /** Told which controls have to be drawn again. */
  onChange: (ids: readonly Id[]) => void = () => {};
  #steps = 0;

  /** Steps until the function that it returns is called. */
  play(view: Resolution): () => void {
    this.run.load(view);
    let simulated = performance.now() / 1000;
    const advance = (nowMs: number): void => {
      const now = nowMs / 1000;
      simulated = Math.max(simulated, now - LONGEST_FRAME_SECONDS);
      for (; simulated + STEP_SECONDS <= now; simulated += STEP_SECONDS) this.#step();
      frame = requestAnimationFrame(advance);
    };
    let frame = requestAnimationFrame(advance);
    return () => cancelAnimationFrame(frame);
  }

  reset(): void {
    this.run = new Run(catalog);
  }

  press(id: Id, click: Click): void {
    this.run.press(id, click);
    // At once, so that the systems see even a press that ends before the next frame.
    this.#step();
  }

  drag(id: Id, click: Click): void {
    this.run.drag(id, click);
  }

  release(id: Id): void {
    this.run.release(id);
    this.#step();
  }

  #step(): void {
    this.run.step();
    const changed = this.run.takeChanged();
    if (changed.length > 0) this.onChange(changed);
    if (++this.#steps % READOUT_INTERVAL_STEPS === 0) this.ticks++;
  }
}
