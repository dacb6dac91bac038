import { documentOf, parseDocument, tablesAt, type Table, type TomlDocument } from '$lib/formats/toml/document';
import { copySyntax } from '$lib/formats/toml/syntax';
import { insertTable } from '$lib/formats/toml/tables';
import type { Source } from './sources';

/** A copy of a file to edit, or an empty one with the line ends of `like`. */
export function openForEditing(source: Source | undefined, like: Source | undefined): TomlDocument {
  // Copying the tree costs a small part of what two parsers take to read the text again.
  const read = source?.fault ? undefined : source?.document;
  const document = read ? documentOf(copySyntax(read.syntax)) : parseDocument(source?.text ?? '');
  return source ? document : { ...document, syntax: { ...document.syntax, eol: like?.document?.syntax.eol ?? '\n' } };
}

/** One table of an array: the one that the file has for it, if any, and how to bring it up to date. */
export interface Element {
  readonly present?: Table;
  /** Where it is written now, if that is somewhere else. Its new text follows that. */
  readonly former?: Table;
  write(table: Table, like: readonly Table[]): void;
}

export interface ArraySpot {
  readonly parent: Table;
  readonly key: string;
  /** Arrays and groups that a new array is written above. */
  readonly above: readonly string[];
  /** Tables of the same sort in this file, for a new one without neighbours to take its manner from. */
  readonly examples: readonly Table[];
}

/**
 * Makes an array of tables hold the elements in their order. A table that is present and in order stays where it is.
 * The caller removes the others afterwards, so that they can serve as models.
 */
export function arrange(
  document: TomlDocument,
  { parent, key, above, examples }: ArraySpot,
  elements: readonly Element[],
): void {
  const tables = (): readonly Table[] => tablesAt(parent, key);
  const lastPresent = elements.findLastIndex(({ present }) => present);
  let next = 0;
  for (const [position, { present, former, write }] of elements.entries()) {
    const kept = present ? tables().indexOf(present, next) : -1;
    // New tables at the end of the list go after everything, including tables that are not ours to arrange.
    const index = kept >= 0 ? kept : position > lastPresent ? tables().length : next;
    const neighbours = [tables()[index - 1], tables()[kept >= 0 ? index + 1 : index]].flatMap((table) => table ?? []);
    const [nearest = examples[0]] = neighbours;
    const table = kept >= 0 && present ? present : insertTable(document, parent, key, index, nearest, above);
    const origin = kept < 0 && former?.form === table.form ? [former] : [];
    write(table, [...origin, ...neighbours, ...examples]);
    next = index + 1;
  }
}

/** One table for each way of using keys, which is all that a new table can learn from a file of thousands. */
export function examplesAmong(tables: readonly Table[]): Table[] {
  const seen = new Set<string>();
  return tables.filter((table) => {
    const before = seen.size;
    for (const key of table.entries.keys()) seen.add(key);
    return seen.size > before;
  });
}
