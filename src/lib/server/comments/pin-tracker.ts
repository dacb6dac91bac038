import { isDeepStrictEqual } from 'node:util';
import { renewed, type Pin } from '$lib/collab/pins';
import { Lane } from '../lane';
import { log } from '../operations/log';
import type { Records } from '../store/records';
import type { Store } from '../store/store';
import type { WorkingCopy } from '../working-copy';
import { PIN } from './threads';

/** A held arrow key makes thirty edits a second. */
const INTERVAL_MS = 500;

/** Stores the names and the spot that each pin has come to, for when its object is deleted or the ids are lost. */
export class PinTracker {
  readonly #pins: Records<Pin>;
  readonly #lane = new Lane();
  readonly #stopListening: () => void;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    store: Store,
    private readonly project: string,
    private readonly copy: WorkingCopy,
    private readonly announce: () => void,
  ) {
    this.#pins = store.records(PIN);
    this.#stopListening = copy.model.onChange(() => {
      this.#timer ??= setTimeout(() => void this.catchUp(), INTERVAL_MS);
    });
    void this.catchUp();
  }

  catchUp(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    // Browsers find the pins by themselves meanwhile, and the next edit tries again.
    return this.#lane
      .run(() => this.#renew())
      .catch((error: unknown) => log.warn({ project: this.project, err: error }, 'The pins were not stored.'));
  }

  close(): void {
    this.#stopListening();
    clearTimeout(this.#timer);
  }

  async #renew(): Promise<void> {
    const stored = await this.#pins.all(this.project);
    const { model, project } = this.copy;
    const changed = [...stored]
      .map(([id, pin]) => [id, renewed(model, project.textures, pin)] as const)
      .filter(([id, pin]) => !isDeepStrictEqual(pin, stored.get(id)));
    for (const [id, pin] of changed) await this.#pins.replace(this.project, id, pin);
    if (changed.length > 0) this.announce();
  }
}
