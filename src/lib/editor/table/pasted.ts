import { CsvError, readBlock, readCsv } from '$lib/formats/csv';
import type { Catalog } from '$lib/model/catalog';
import { isNumeric } from '../field-text';
import { columnCalled, type Column } from './columns';

/** Rows that are matched by name as a file's are, or cells that go where the cursor is. */
export type Pasted = { readonly sheet: Uint8Array } | { readonly block: string[][] };

/** A title and some empty rows. */
const MAX_ROWS_ABOVE_HEADINGS = 10;

function isSheet(catalog: Catalog, bytes: Uint8Array): boolean {
  try {
    const keys = readCsv(bytes, 'name').header.map((key) => key.toLowerCase());
    return keys.some((key) => key !== 'name' && columnCalled(catalog, key));
  } catch (error) {
    if (error instanceof CsvError) return false;
    throw error;
  }
}

function withoutHeadings(block: string[][], columns: readonly Column[]): string[][] {
  const heads = (cell: string, index: number): boolean =>
    [columns[index]?.key, columns[index]?.label].some((each) => each?.toLowerCase() === cell.trim().toLowerCase());
  const row = block
    .slice(0, Math.min(MAX_ROWS_ABOVE_HEADINGS, block.length - 1))
    .findIndex((cells) => cells.every(heads));
  // Further down in one column of texts, the heading's word is more likely a value.
  const isText = block[row]?.length === 1 && !columns.slice(0, 1).some(({ spec }) => isNumeric(spec));
  return row > 0 && isText ? block : block.slice(row + 1);
}

/** `columns` are those from the cursor on. Throws a `CsvError`. */
export function readPasted(catalog: Catalog, text: string, columns: readonly Column[]): Pasted {
  const sheet = new TextEncoder().encode(text);
  if (isSheet(catalog, sheet)) return { sheet };
  // In any other column, a semicolon can be a part of the value.
  const splits = columns.slice(0, 1).some(({ key, spec }) => key === 'name' || isNumeric(spec));
  return { block: withoutHeadings(readBlock(text, splits && !text.includes('\t') ? ';' : '\t'), columns) };
}
