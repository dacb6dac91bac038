/** Respects the offset of a subarray, which `new DataView(bytes.buffer)` does not. */
export function viewOf(bytes: Uint8Array | Uint8ClampedArray): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** One character for each byte; shorter than `length` if the bytes run out. */
export function textAt(bytes: Uint8Array, offset: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(offset, offset + length));
}

export function bytesOfText(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function concatBytes(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** The `index`th value of a row of 1, 2, 4 or 8-bit values, highest bits first, as BMP and PNG both pack them. */
export function packedValue(bytes: ArrayLike<number>, rowOffset: number, index: number, bits: number): number {
  const bit = index * bits;
  return ((bytes[rowOffset + (bit >> 3)] ?? 0) >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
}
