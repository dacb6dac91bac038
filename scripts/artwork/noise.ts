/** A generator of numbers in [0, 1). Seeded, so that regenerating the artwork leaves git clean. */
export function seededRandom(seed: number): () => number {
  let count = 0;
  return () => hash(count++, seed);
}

/** A fixed number in [0, 1) for each pair of integers. */
export function hash(x: number, y: number): number {
  let h = Math.imul(x, 0x27d4eb2d) ^ Math.imul(y + 0x9e37, 0x165667b1);
  h = Math.imul(h ^ (h >>> 15), 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return ((h ^ (h >>> 16)) >>> 0) / 2 ** 32;
}

export function mix(from: number, to: number, amount: number): number {
  return from + (to - from) * amount;
}

export function clamp(value: number, low = 0, high = 1): number {
  return Math.min(high, Math.max(low, value));
}

/** Eases from 0 at `from` to 1 at `to`. */
export function smoothstep(from: number, to: number, value: number): number {
  const t = clamp((value - from) / (to - from));
  return t * t * (3 - 2 * t);
}

function valueNoise(x: number, y: number): number {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const across = smoothstep(0, 1, x - column);
  const top = mix(hash(column, row), hash(column + 1, row), across);
  const bottom = mix(hash(column, row + 1), hash(column + 1, row + 1), across);
  return mix(top, bottom, smoothstep(0, 1, y - row)) * 2 - 1;
}

/** Cloud-like noise, roughly between -1 and 1, whose largest features are one unit wide. */
export function clouds(x: number, y: number, octaves: number): number {
  let sum = 0;
  let weight = 0.6;
  for (let octave = 0; octave < octaves; octave++) {
    sum += valueNoise(x, y) * weight;
    // Turning each octave hides the square grid that the noise is built on.
    [x, y] = [1.6 * x - 1.2 * y + 17, 1.2 * x + 1.6 * y + 5];
    weight /= 2;
  }
  return sum;
}
