import type { Catalog } from '$lib/model/catalog';
import { Model, type Change } from '$lib/model/model';
import type { Snapshot } from '$lib/project/snapshot';
import { Source, type Sources } from '$lib/project/sources';
import { createDecoder, readAny } from 'lib0/decoding';
import { createEncoder, toUint8Array, writeAny } from 'lib0/encoding';

/** The files as they were last read or written. The model has their ids, and a text stands in if its file breaks. */
export interface Base {
  readonly model: Model;
  readonly sources: Sources;
}

interface Encoded {
  readonly texts: [path: string, text: string][];
  readonly fields: [revision: string, entity: string, field: string, value: Change['value']][];
}

/** lib0's encoding rather than JSON, which has no `nan` or `inf`. */
export function encodeBase({ model, sources }: Snapshot): Uint8Array {
  const readable = [...sources.values()].flatMap((source) => (source.generatedFrom ? [] : (source.readable ?? [])));
  const encoded: Encoded = {
    texts: readable.map(({ path, text }) => [path, text]),
    fields: [...model.contents()].map(({ revision, entity, field, value }) => [revision, entity, field, value]),
  };
  const encoder = createEncoder();
  // Its type admits no read-only arrays, though it only reads them.
  writeAny(encoder, encoded as never);
  return toUint8Array(encoder);
}

export function decodeBase(bytes: Uint8Array, catalog: Catalog): Base {
  const { texts, fields } = readAny(createDecoder(bytes)) as Encoded;
  return {
    sources: new Map(texts.map(([path, text]) => [path, Source.of(path, text)])),
    model: new Model(
      catalog,
      fields.map(([revision, entity, field, value]) => ({ revision, entity, field, value })),
    ),
  };
}
