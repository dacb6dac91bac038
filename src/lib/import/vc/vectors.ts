// Orbiter's VECTOR3, whose header is not part of a vessel's source.
import type { Operand } from '$lib/formats/cpp/machine';
import { operate } from '$lib/formats/cpp/operators';
import { numberOf, real, structure, type CppValue, type Instance } from '$lib/formats/cpp/values';
import type { Vector } from '$lib/model/cockpit/vectors';

const TYPE = 'VECTOR3';
const AXES = ['x', 'y', 'z'];
/** What authors call a variable that shifts things with the mesh or the centre of gravity. */
const OFFSET_NAME = /^\w*(ofs|offs|shift|cog|mesh_)\w*$/i;
const ZERO = real(0);

/** The offsets that have gone into a sum, by name. */
export type Offsets = ReadonlyMap<string, Vector>;

const OFFSETS = new WeakMap<Instance, Offsets>();

export function offsetsIn(value: CppValue | undefined): Offsets {
  return (value?.type === 'instance' && OFFSETS.get(value)) || new Map();
}

export function vectorOf(parts: readonly CppValue[], offsets?: Offsets): Instance {
  const vector = structure(
    TYPE,
    AXES.map((axis, index) => [axis, parts[index] ?? ZERO]),
  );
  if (offsets) OFFSETS.set(vector, offsets);
  return vector;
}

/** A list in braces has its parts by number, and those that it leaves out are 0. */
function partsOf(value: CppValue | undefined): CppValue[] | undefined {
  if (value?.type !== 'instance') return undefined;
  // What lies beyond the end of an array has no class and no parts either.
  const isList = value.className === '' && (value.fields.size > 0 || value.path === '{}');
  if (!isList && value.className !== TYPE) return undefined;
  const parts = AXES.map((axis, index) => value.fields.get(axis) ?? value.fields.get(`[${index}]`) ?? ZERO);
  return parts.some(({ type }) => type === 'instance') ? undefined : parts;
}

/** Nothing unless the source tells all three. */
export function numbersOf(value: CppValue | undefined): Vector | undefined {
  const [x, y, z] = partsOf(value)?.map(numberOf) ?? [];
  return x === undefined || y === undefined || z === undefined ? undefined : [x, y, z];
}

/** A copy, as C++ makes one. An array has the type of its elements. */
export function asVariable(value: CppValue, typeName: string): CppValue | undefined {
  if (typeName !== TYPE) return undefined;
  if (value.type === 'unknown') return vectorOf([value, value, value]);
  const parts = partsOf(value);
  if (parts || value.type !== 'instance') return parts && vectorOf(parts, offsetsIn(value));
  return { ...value, fields: new Map([...value.fields].map(([key, item]) => [key, asVariable(item, TYPE) ?? item])) };
}

/**
 * Arithmetic with a vector on either side. An offset that only a flight could tell counts as none. So does all such that
 * is added to a camera, where it is shaking or the user's own movement.
 */
export function operateOnVectors(
  operator: string,
  left: Operand,
  right: Operand,
  isCamera: boolean,
): CppValue | undefined {
  const isSum = operator === '+' || operator === '-';
  const isOffset = ({ text }: Operand): boolean => isSum && OFFSET_NAME.test(text);
  const settled = (operand: Operand, part: CppValue): CppValue => {
    const isOpen = part.type === 'unknown' || (part.type === 'instance' && !partsOf(part));
    return isOpen && (isOffset(operand) || (isCamera && isSum && operand === right)) ? ZERO : part;
  };
  const [a, b] = [partsOf(left.value), partsOf(right.value)];
  if (!a && !b) return left.value.type === 'number' && settled(right, right.value) === ZERO ? left.value : undefined;
  const [first = [], second = []] = [left, right].map((operand, side) =>
    ((side === 0 ? a : b) ?? AXES.map(() => operand.value)).map((part) => settled(operand, part)),
  );
  const parts = first.map((part, index) => {
    const other = second[index] ?? ZERO;
    if (part.type !== 'number') return part;
    return other.type === 'number' ? (operate(operator, real(part.value), other) ?? real(NaN)) : other;
  });
  const offsetsOf = (operand: Operand, own: readonly CppValue[]): Offsets => {
    const vector = isOffset(operand) ? numbersOf(vectorOf(own)) : undefined;
    return vector ? new Map([[operand.text, vector]]) : offsetsIn(operand.value);
  };
  const added = operator === '+' ? offsetsOf(right, second) : [];
  return vectorOf(parts, isSum ? new Map([...offsetsOf(left, first), ...added]) : undefined);
}
