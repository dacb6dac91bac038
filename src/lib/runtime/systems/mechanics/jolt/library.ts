// Jolt itself, and the passing of values to and from its memory.
import type { Vector } from '$lib/model/cockpit/vectors';
import type { Rotation } from '$lib/model/mechanics/pose';
import type Jolt from 'jolt-physics';

export type { Jolt };

/** There from `loadJolt` on. */
export let J: typeof Jolt;

type Wrappers = Record<number, unknown>;

/**
 * For each of its classes, Jolt's binding keeps a wrapper for every address that it has handed out, and drops only those
 * that are destroyed by hand. These can go. It needs those of the classes that end in JS, to call back into them.
 */
export let spareWrappers: readonly Wrappers[] = [];

let loading: Promise<void> | undefined;
let scratch: { vector: Jolt.Vec3; point: Jolt.RVec3; rotation: Jolt.Quat }[] = [];
let turn = 0;

export function loadJolt(): Promise<void> {
  return (loading ??= import('jolt-physics').then(async ({ default: start }) => {
    J = await start();
    // Its declarations lack this function.
    const { getCache } = J as unknown as { getCache(kind: unknown): Wrappers | undefined };
    const kinds = Object.entries(J).filter(([name, kind]) => typeof kind === 'function' && !name.endsWith('JS'));
    spareWrappers = kinds.flatMap<Wrappers>(([, kind]) => getCache(kind) ?? []);
    scratch = Array.from({ length: 4 }, () => ({ vector: new J.Vec3(), point: new J.RVec3(), rotation: new J.Quat() }));
  }));
}

/** Whatever is made in Jolt has to be destroyed, so arguments take turns in a few. Each lasts for one call. */
function written<Key extends 'vector' | 'point' | 'rotation'>(
  key: Key,
  values: readonly number[],
): (typeof scratch)[0][Key] {
  const object = (scratch[(turn = (turn + 1) % scratch.length)] as (typeof scratch)[0])[key];
  J.HEAPF32.set(values, J.getPointer(object) >> 2);
  return object;
}

// Jolt keeps a vector in four lanes, with z in the last two.
export const toVector = ([x, y, z]: Vector): Jolt.Vec3 => written('vector', [x, y, z, z]);
export const toPoint = ([x, y, z]: Vector): Jolt.RVec3 => written('point', [x, y, z, z]);
export const toRotation = ([x, y, z, w]: Rotation): Jolt.Quat => written('rotation', [x, y, z, w]);

export function vectorAt(address: number): Vector {
  const [heap, at] = [J.HEAPF32, address >> 2];
  return [heap[at] ?? 0, heap[at + 1] ?? 0, heap[at + 2] ?? 0];
}

export function fromVector(vector: Jolt.Vec3 | Jolt.RVec3): Vector {
  return vectorAt(J.getPointer(vector));
}

export function fromRotation(rotation: Jolt.Quat): Rotation {
  return [...vectorAt(J.getPointer(rotation)), rotation.GetW()];
}

/** Lends an object of Jolt's to a function, and destroys it afterwards. */
export function using<Lent, Result>(object: Lent, use: (object: Lent) => Result): Result {
  try {
    return use(object);
  } finally {
    J.destroy(object);
  }
}

/** Frees objects of Jolt's together, the last first. */
export class Belongings {
  readonly #undo: (() => void)[] = [];

  own<T>(object: T): T {
    this.#undo.push(() => J.destroy(object));
    return object;
  }

  /** For what counts its references. It takes over one that the caller has. */
  share<T extends { Release(): void }>(object: T): T {
    this.#undo.push(() => object.Release());
    return object;
  }

  free(): void {
    for (const undo of this.#undo.splice(0).reverse()) undo();
    for (const wrappers of spareWrappers) for (const address in wrappers) Reflect.deleteProperty(wrappers, address);
  }
}
