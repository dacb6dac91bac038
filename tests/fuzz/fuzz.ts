import { expect } from 'vitest';
import { Dice } from '../property/dice';

// To hunt for faults, try other seeds and more runs: PROPERTY_SEED=7 PROPERTY_RUNS=5000 npx vitest run tests/fuzz
const FIRST_SEED = Number(process.env.PROPERTY_SEED ?? 1969);
const RUNS = Number(process.env.PROPERTY_RUNS ?? 100);

/**
 * Gives `read` mutated inputs, `weight` times as many as there are runs. It says whether it took the input, and throws
 * if the reader misbehaves.
 */
export async function fuzz<Input>(
  weight: number,
  make: (dice: Dice) => Input,
  read: (input: Input, dice: Dice) => boolean | Promise<boolean>,
) {
  const count = { taken: 0, refused: 0 };
  for (let run = 0; run < RUNS * weight; run++) {
    const dice = new Dice(Math.imul(FIRST_SEED, 0x9e3779b1) + run);
    const input = make(dice);
    try {
      count[(await read(input, dice)) ? 'taken' : 'refused']++;
    } catch (cause) {
      const shown = JSON.stringify(input instanceof Uint8Array ? Buffer.from(input).toString('latin1') : input);
      throw new Error(`Run ${run} of seed ${FIRST_SEED} fails on ${shown.slice(0, 4000)}`, { cause });
    }
  }
  return count;
}

const SOME = expect.toSatisfy((count: number) => count > 0);
/** Mutations of which a reader refuses all, or none, would prove little. */
export const BOTH = { taken: SOME, refused: SOME };
