import type { Change, Step } from '$lib/model/model';
import { createDecoder, readAny } from 'lib0/decoding';
import { createEncoder, toUint8Array, writeAny } from 'lib0/encoding';

/** Plain data as bytes, in lib0's encoding rather than JSON, which has no `nan` or `inf`. */
export function pack(value: unknown): Uint8Array<ArrayBuffer> {
  const encoder = createEncoder();
  // Its type admits no read-only arrays, though it only reads them.
  writeAny(encoder, value as never);
  return toUint8Array(encoder);
}

export function unpack<T>(bytes: Uint8Array): T {
  return readAny(createDecoder(bytes)) as T;
}

type Value = Change['value'];
/** Half the size of the same as an object. Stores hold these, so the order stays as it is. */
export type Row = readonly [revision: string, entity: string, field: string, value: Value, before?: Value];

export function rowsOf(changes: Iterable<Change | Step>): Row[] {
  return [...changes].map(({ revision, entity, field, value, ...rest }) =>
    'before' in rest ? [revision, entity, field, value, rest.before] : [revision, entity, field, value],
  );
}

export function stepsOf(rows: readonly Row[]): Step[] {
  return rows.map(([revision, entity, field, value, before]) => ({ revision, entity, field, value, before }));
}
