// Jolt's own state as bytes. Besides the motions it has the last forces, without which a run would go on a little otherwise.
import { J, using, type Jolt } from './library';

const HEADER = Int32Array.BYTES_PER_ELEMENT;

function recording<Result>(
  own: Partial<Jolt.StateRecorderJS>,
  use: (recorder: Jolt.StateRecorderJS) => Result,
): Result {
  const quiet = { ReadBytes() {}, WriteBytes() {}, IsEOF: () => false, IsFailed: () => false };
  return using(Object.assign(new J.StateRecorderJS(), quiet, own), use);
}

/** They begin with the layout, because they only fit the same bodies and constraints. */
export function saveExact(system: Jolt.PhysicsSystem, layout: number): Uint8Array {
  const bytes = [...new Uint8Array(Int32Array.of(layout).buffer)];
  const WriteBytes = (address: number, length: number): void =>
    void bytes.push(...J.HEAPU8.subarray(address, address + length));
  recording({ WriteBytes }, (recorder) => system.SaveState(recorder));
  return Uint8Array.from(bytes);
}

export function fitsLayout(bytes: Uint8Array | undefined, layout: number): bytes is Uint8Array {
  return bytes !== undefined && new Int32Array(bytes.slice(0, HEADER).buffer)[0] === layout;
}

export function restoreExact(system: Jolt.PhysicsSystem, bytes: Uint8Array): void {
  let at = HEADER;
  const ReadBytes = (address: number, length: number): void =>
    J.HEAPU8.set(bytes.subarray(at, (at += length)), address);
  const isRestored = recording({ ReadBytes }, (recorder) => system.RestoreState(recorder));
  if (!isRestored || at !== bytes.length) throw new Error('Jolt does not take back the state that it gave.');
}
