/** Choices that follow from one number, so that fast-check can replay and shrink a case made of many. */
export class Dice {
  constructor(private state: number) {}

  /** From 0 to below 1, by the mulberry32 generator. */
  #next() {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  int(min: number, max: number) {
    return min + Math.floor(this.#next() * (max - min + 1));
  }

  chance(probability: number) {
    return this.#next() < probability;
  }

  pickIfAny<T>(items: readonly T[]): T | undefined {
    return items[this.int(0, items.length - 1)];
  }

  pick<T>(items: readonly T[]): T {
    const item = this.pickIfAny(items);
    if (item === undefined) throw new Error('There is nothing to pick from.');
    return item;
  }

  some<T>(items: readonly T[], probability: number) {
    return items.filter(() => this.chance(probability));
  }

  shuffled<T>(items: readonly T[]) {
    const keyed = items.map((item) => ({ item, key: this.#next() }));
    return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
  }

  times<T>(min: number, max: number, make: () => T) {
    return Array.from({ length: this.int(min, max) }, make);
  }
}

const STEMS = ['Arm', 'Valve', 'Größe', 'CB-', 'Main Bus ', 'スイッチ', 'No.', "O'Neil", 'Say "go" '];

/** Hands out names that nothing else has, many of which need quotes as a key or in a binding. */
export function namer(dice: Dice, prefix = '') {
  let count = 0;
  return () => `${dice.chance(0.5) ? 'Item' : dice.pick(STEMS)}${prefix}${++count}`;
}

export function signal(name: string) {
  return /^[A-Za-z]\w*$/.test(name) ? name : `\`${name}\``;
}
