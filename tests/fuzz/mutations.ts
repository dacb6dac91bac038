import type { Dice } from '../property/dice';

const SIGNS = [...'"\'`[]{}()=.,;:#\\/ \t\r\n-+*<>!&|%?0', '\r\n', '"""', "'''", '[[', ']]'];
const ODD_CHARACTERS = [...'\0\x1a\u00a0\uFEFF\u2028“ä概😀'];
const WORDS = ['__proto__', 'constructor', 'toString', 'length', '-1', '0', '1e999', '4294967296', 'NaN', 'null'];

/** Values that are TOML, so that a file with one gets past the parsers. */
export const TOML_VALUES = [
  ...['0', '-1', '1.5', '-0.0', '1e-300', '1e300', '2147483647', '9223372036854775807', 'nan', '-inf', '0xff', 'true'],
  ...['""', '" "', '"."', '"../.."', '"__proto__"', '"a\\nb"', '"\\u0000"', "'''\nx'''", '1979-05-27', '07:32:00'],
  ...['[]', '[[]]', '[1]', '[""]', '["a", "a"]', '[[1, 2], 3]', '[[0, nan]]', '[{}]', '{}', '{ x = {} }', '{ "" = 1 }'],
];

function spanOf(dice: Dice, length: number, most: number) {
  const start = dice.int(0, length);
  return [start, Math.min(length, start + dice.int(0, most))] as const;
}

function replaceOne(dice: Dice, text: string, pattern: RegExp, replacement: (all: string[]) => string) {
  const matches = [...text.matchAll(pattern)];
  const match = dice.pickIfAny(matches);
  if (!match) return text;
  return (
    text.slice(0, match.index) + replacement(matches.map(([each]) => each)) + text.slice(match.index + match[0].length)
  );
}

function moveLine(dice: Dice, text: string) {
  const lines = text.split(/(?<=\n)/);
  const index = dice.int(0, lines.length - 1);
  const taken = dice.chance(0.6) ? lines.splice(index, 1) : [lines[index]];
  if (dice.chance(0.7)) lines.splice(dice.int(0, lines.length), 0, ...taken);
  return lines.join('');
}

function mutateOnce(dice: Dice, text: string) {
  const [start, end] = spanOf(dice, text.length, 12);
  const put = (middle: string, rest = start) => text.slice(0, start) + middle + text.slice(rest);
  return dice.pick([
    () => put('', end),
    () => put(dice.pick(SIGNS)),
    () => put(dice.pick(SIGNS), start + 1),
    () => put(dice.pick(ODD_CHARACTERS)),
    () => put(text.slice(...spanOf(dice, text.length, 60))),
    // A long run shows recursion without a limit, and a pattern that backtracks.
    () => put((dice.chance(0.5) ? dice.pick(SIGNS) : text.slice(start, end)).repeat(dice.pick([3, 200, 3000]))),
    () => text.slice(0, start),
    () => moveLine(dice, text),
    () => replaceOne(dice, text, /\w+/g, (words) => dice.pick(dice.chance(0.5) ? words : WORDS)),
    () => replaceOne(dice, text, /\d+/g, () => dice.pick(WORDS)),
  ])();
}

export function mutateText(dice: Dice, sample: string) {
  return dice
    .times(1, 3, () => 0)
    .reduce((text) => mutateOnce(dice, text), sample)
    .toWellFormed();
}

/** Mostly leaves the syntax sound. */
export function mutateToml(dice: Dice, sample: string) {
  const once = (text: string) =>
    dice.pick([
      () => replaceOne(dice, text, /(?<= = ).*/g, () => dice.pick(TOML_VALUES)),
      () => replaceOne(dice, text, /(?<= = ).*/g, (values) => dice.pick(values)),
      () => replaceOne(dice, text, /(?<= = .*)-?\d[\d.]*/g, () => dice.pick(TOML_VALUES)),
      () => replaceOne(dice, text, /(?<=^\[*)[\w.]+/gm, (keys) => dice.pick(keys)),
      () => replaceOne(dice, text, /(?<=^\[*[\w.]+)(?= =|])/gm, () => `.${dice.pick(WORDS)}`),
      () => replaceOne(dice, text, /\w+/g, (words) => dice.pick(dice.chance(0.7) ? words : WORDS)),
      () => moveLine(dice, text),
      () => mutateOnce(dice, text),
    ])();
  return dice
    .times(1, 3, () => 0)
    .reduce(once, sample)
    .toWellFormed();
}

const EDGES = [0, 1, 2, 127, 128, 255, 256, 16384, 65535, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1];

export function mutateBytes(dice: Dice, sample: Uint8Array): Uint8Array {
  const once = (bytes: Buffer): Buffer => {
    // Headers come first, and say the most.
    const [start, end] = spanOf(dice, dice.chance(0.5) ? Math.min(bytes.length, 128) : bytes.length, 16);
    const number = Buffer.alloc(4);
    number.writeUInt32LE(dice.pick(EDGES));
    const put = (middle: ArrayLike<number>, rest = start + middle.length) =>
      Buffer.concat([bytes.subarray(0, start), Uint8Array.from(middle), bytes.subarray(rest)]);
    return dice.pick([
      () => put([dice.int(0, 255)]),
      () => put([(bytes[start] ?? 0) ^ (1 << dice.int(0, 7))]),
      () => put(number.subarray(0, dice.pick([1, 2, 4]))),
      () => put(number.reverse()),
      () => put([], end),
      () => put(bytes.subarray(start, end), start),
      () => bytes.subarray(0, start),
    ])();
  };
  return new Uint8Array(dice.times(1, 2, () => 0).reduce(once, Buffer.from(sample)));
}

/** A text as a file, which is now and then in another encoding or in none. */
export function asFile(dice: Dice, text: string): Uint8Array {
  const bytes = Buffer.from(text, dice.chance(0.9) ? 'utf8' : dice.pick(['latin1', 'utf16le'] as const));
  return dice.chance(0.1) ? mutateBytes(dice, bytes) : new Uint8Array(bytes);
}

/** Plain data with one of its parts replaced. */
export function mutateData(dice: Dice, data: unknown): unknown {
  const entries = typeof data === 'object' && data !== null ? Object.entries(data) : [];
  const [key, part] = dice.pickIfAny(entries) ?? [];
  if (key === undefined || dice.chance(0.1)) {
    if (typeof data === 'string' && dice.chance(0.5)) return mutateText(dice, data);
    return dice.pickIfAny([
      undefined,
      null,
      true,
      -1,
      1.5,
      NaN,
      '',
      '__proto__',
      '$exists',
      [],
      [[]],
      ['a'],
      {},
      { toml: '[' },
    ]);
  }
  const mutated = dice.chance(0.2) ? dice.pick(entries)[1] : mutateData(dice, part);
  return Array.isArray(data) ? data.with(Number(key), mutated) : { ...(data as object), [key]: mutated };
}
