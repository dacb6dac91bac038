import { pack, rowsOf, stepsOf, unpack, type Row } from '$lib/collab/packing';
import type { Catalog } from '$lib/model/catalog';
import { Model } from '$lib/model/model';
import type { Snapshot } from '$lib/project/snapshot';
import { Source, type Sources } from '$lib/project/sources';

/** The files as they were last read or written. The model has their ids, and a text stands in if its file breaks. */
export interface Base {
  readonly model: Model;
  readonly sources: Sources;
}

interface Encoded {
  readonly texts: [path: string, text: string][];
  readonly fields: Row[];
}

export function encodeBase({ model, sources }: Snapshot): Uint8Array {
  const readable = [...sources.values()].flatMap((source) => (source.generatedFrom ? [] : (source.readable ?? [])));
  const encoded: Encoded = { texts: readable.map(({ path, text }) => [path, text]), fields: rowsOf(model.contents()) };
  return pack(encoded);
}

export function decodeBase(bytes: Uint8Array, catalog: Catalog): Base {
  const { texts, fields } = unpack<Encoded>(bytes);
  return {
    sources: new Map(texts.map(([path, text]) => [path, Source.of(path, text)])),
    model: new Model(catalog, stepsOf(fields)),
  };
}
