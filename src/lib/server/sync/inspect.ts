import { changesAt, fieldsOf, isSound } from '$lib/collab/document';
import type { Change } from '$lib/model/model';
import * as Y from 'yjs';

/** The update is not one that an editor makes. */
export class MalformedUpdate extends Error {}

type Decoded = ReturnType<typeof Y.decodeUpdate>;

function demand(condition: unknown, fault: string): asserts condition {
  if (!condition) throw new MalformedUpdate(`The update ${fault}.`);
}

function decode(update: Uint8Array): Decoded {
  try {
    return Y.decodeUpdate(update);
  } catch {
    throw new MalformedUpdate('The update cannot be read.');
  }
}

/** A y-websocket client may send one of these when it connects, whatever its role. */
export function isEmpty(update: Uint8Array): boolean {
  return decode(update).structs.length === 0;
}

/** The item that a new one follows, which must be in the document. */
function formerOf(doc: Y.Doc, origin: Y.ID): Y.Item {
  const item = origin.clock < Y.getState(doc.store, origin.client) && Y.getItem(doc.store, origin);
  demand(item instanceof Y.Item && item.parent === fieldsOf(doc), 'builds on something that the document lacks');
  return item;
}

/** A key is never deleted, so nothing may go but the values that are replaced. */
function checkDeletions(doc: Y.Doc, { clients }: Decoded['ds'], replaced: ReadonlySet<Y.Item>): void {
  for (const [client, ranges] of clients) {
    let reached = 0;
    for (const { clock, len } of ranges) {
      demand(clock >= reached && clock + len <= Y.getState(doc.store, client), 'deletes what the document lacks');
      for (reached = clock; reached < clock + len;) {
        const item = Y.getItem(doc.store, Y.createID(client, reached));
        demand(item.deleted || replaced.has(item), 'deletes a key');
        reached = item.id.clock + item.length;
      }
      reached = clock + len;
    }
  }
}

/**
 * What an update would write, without applying it. Yjs takes much that would harm everyone for good: it keeps what
 * has a gap waiting, and drops what reuses a clock. `client` is the Yjs id that the sender has written under so far.
 */
export function inspect(doc: Y.Doc, update: Uint8Array, client?: number): { client: number; changes: Change[] } {
  const { structs, ds } = decode(update);
  const writer = client ?? structs[0]?.id.client ?? 0;
  const start = Y.getState(doc.store, writer);
  demand(writer !== doc.clientID && (client !== undefined || start === 0), 'is in somebody else’s name');

  const replaced = new Set<Y.Item>();
  const changes = structs.flatMap((struct, index) => {
    demand(struct.id.client === writer && struct.id.clock === start + index, 'does not follow the one before it');
    demand(struct instanceof Y.Item && struct.content instanceof Y.ContentAny, 'holds more than plain values');
    const former = struct.origin && formerOf(doc, struct.origin);
    // Until it is applied, an item names its map.
    const isInFields = former || (struct.parent as unknown) === 'fields';
    const [key, value] = [former ? former.parentSub : struct.parentSub, struct.content.arr[0] as unknown];
    demand(isInFields && key && struct.length === 1 && !struct.rightOrigin, 'writes outside the fields');
    demand(isSound(key, value), 'has a key or a value that no field has');
    if (former) replaced.add(former);
    return changesAt(key, value);
  });
  checkDeletions(doc, ds, replaced);
  return { client: writer, changes };
}
