// Fields that the document needs and the files express by their shape. They begin with `$`, which a key from a file
// never does, because `joinKey` quotes it.

/**
 * A revision has `added` an entity or has `deleted` its own addition again; it has `removed` an inherited one, or
 * `kept` one that its parents disagree about.
 */
export const EXISTS = '$exists';
/** The file that holds a panel or a definition, or the revision itself. */
export const FILE = '$file';
export const ORDER = '$order';
/** An object's panel: an id, or a `danglingId` if the file names no known panel. */
export const PANEL = '$panel';
/** The array that a placement stands in, kept only where its texture would put it in the other one. */
export const ARRAY = '$array';
/** The address of an entry whose target is unknown, as `[panel, name, nth]`. */
export const ADDRESS = '$address';
/** The revision that one was duplicated from, until its file is written from that one's text. */
export const COPY_OF = '$copy_of';
/** Followed by a field's key: the value that lost a merge, until someone decides. */
export const CONFLICT = '$conflict:';

export function isInternal(key: string): boolean {
  return key.startsWith('$');
}

export function isBareKey(name: string): boolean {
  return /^[A-Za-z0-9_-]+$/.test(name);
}

/** One part of a dotted key. */
export function quoteKey(name: string): string {
  return isBareKey(name) ? name : JSON.stringify(name);
}

export function joinKey(path: readonly string[]): string {
  return path.map(quoteKey).join('.');
}

export function splitKey(key: string): string[] {
  if (!key.includes('"')) return key.split('.');
  const parts = key.match(/"(?:[^"\\]|\\.)*"|[^.]+/gs) ?? [];
  return parts.map((part) => (part.startsWith('"') ? (JSON.parse(part) as string) : part));
}

/** Whether `key` lies inside the table `parent`, as `pos2d.x` does in `pos2d`. */
export function isBelow(key: string, parent: string): boolean {
  return key.length > parent.length && key[parent.length] === '.' && key.startsWith(parent);
}
