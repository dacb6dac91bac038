import type { Machine } from '$lib/formats/cpp/machine';
import { nameOf, numberOf, whole, type CppValue } from '$lib/formats/cpp/values';
import { groupBy } from '$lib/model/maps';

/** An id by its number, or by its name if the header that defines it is lacking. */
export type AreaKey = number | string;

export function keyOf(id: CppValue | undefined): AreaKey | undefined {
  return numberOf(id) ?? nameOf(id);
}

function sharedLength(a: string, b: string): number {
  const first = [...a].findIndex((letter, index) => letter !== b[index]);
  return first < 0 ? a.length : first;
}

/** Names the ids that a loop counts through, as in `AID_VC_SWITCH_P1_01 + i`. */
export class AreaIds {
  /** For each first word, such as `AID_`, the constants by value. */
  readonly #families = new Map<string, Map<number | undefined, string[]>>();

  constructor(private readonly machine: Machine) {}

  /** Nothing unless one of the two is such a constant. Ids of 2D and 3D areas may be equal, so the most alike name counts. */
  sum(a: CppValue, b: CppValue): CppValue | undefined {
    if (a.type !== 'number' || b.type !== 'number' || !a.isWhole || !b.isWhole) return undefined;
    const [{ name = '' }, step] = a.name === undefined ? [b, a.value] : [a, b.value];
    const [family] = /^[A-Za-z]+_/.exec(name) ?? [];
    if (family === undefined) return undefined;
    const value = a.value + b.value;
    const [alike] = (this.#constantsOf(family).get(value) ?? [])
      .filter((other) => sharedLength(name, other) > family.length)
      .sort((x, y) => sharedLength(name, y) - sharedLength(name, x));
    return { ...whole(value), name: step === 0 ? name : (alike ?? `${name}_plus_${step}`) };
  }

  #constantsOf(family: string): Map<number | undefined, string[]> {
    const { machine } = this;
    const known = this.#families.get(family);
    if (known) return known;
    // A constant may itself be such a sum.
    this.#families.set(family, new Map());
    const names = [...machine.program.constants.keys()].filter((name) => name.startsWith(family));
    const at = { file: '', line: 1 };
    const byValue = groupBy(names, (name) => numberOf(machine.evaluate({ type: 'name', name, text: name, at })));
    this.#families.set(family, byValue);
    return byValue;
  }
}
