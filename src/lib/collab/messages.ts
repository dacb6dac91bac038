import { createEncoder, toUint8Array, writeVarUint, type Encoder } from 'lib0/encoding';
import type { MESSAGE } from './protocol';

export function encodeMessage(
  type: (typeof MESSAGE)[keyof typeof MESSAGE],
  write: (encoder: Encoder) => void,
): Uint8Array<ArrayBuffer> {
  const encoder = createEncoder();
  writeVarUint(encoder, type);
  write(encoder);
  return toUint8Array(encoder);
}
