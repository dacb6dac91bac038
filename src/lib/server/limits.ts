// All are far above real use, and are stated in docs/limits.md.
import { MB } from '$lib/model/limits';

/** An edit that moves 15,000 objects is about 1 MB. */
export const MAX_MESSAGE_BYTES = { sync: 64 * MB, run: 16 * MB, feed: MB };
export const MAX_PRESENCE_BYTES = MB;
export const MAX_JSON_BYTES = 8 * MB;
/** What a window has not yet taken of all that was sent to it. */
export const MAX_BACKLOG_BYTES = 256 * MB;
export const MAX_SOCKETS_PER_INVITATION = 100;

export interface Rate {
  readonly perSecond: number;
  readonly burst: number;
}

/** A drag sends 30 messages a second, and each edit three. */
export const MESSAGE_RATE: Rate = { perSecond: 1000, burst: 20_000 };
export const BYTE_RATE: Rate = { perSecond: 16 * MB, burst: 2 * MAX_MESSAGE_BYTES.sync };
/** Opening the list of textures asks for each of them. */
export const REQUEST_RATE: Rate = { perSecond: 100, burst: 2000 };

/** A token bucket. */
export class Allowance {
  #left: number;
  #filledAt = performance.now();

  constructor(private readonly rate: Rate) {
    this.#left = rate.burst;
  }

  /** Returns whether that much was left. */
  take(amount = 1): boolean {
    const now = performance.now();
    this.#left = Math.min(this.rate.burst, this.#left + ((now - this.#filledAt) / 1000) * this.rate.perSecond);
    this.#filledAt = now;
    if (amount > this.#left) return false;
    this.#left -= amount;
    return true;
  }
}
