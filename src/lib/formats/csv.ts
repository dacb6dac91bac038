// Cells as spreadsheets save them and put them on the clipboard.
import { inFigures, largerThan, MAX_SHEET_BYTES, MAX_SHEET_ROWS } from '$lib/model/limits';
import Papa from 'papaparse';
import { decodeLines } from './text';

const DELIMITERS = [',', ';', '\t', '|'];
/** Text that a spreadsheet would run as a formula, or turn into a number or a date. */
const AT_RISK = /^'*(\s*[=+\-@]|[\t\r]|\d[\d.,:/eE%+-]*$)/;

export class CsvError extends Error {}

export type Cell = string | number;

export interface Sheet {
  readonly header: readonly string[];
  /** Without the empty ones. Each has its number as a spreadsheet shows it. */
  readonly rows: readonly { readonly number: number; readonly cells: readonly string[] }[];
  /** Spreadsheets put semicolons between cells where the comma is the decimal sign. */
  readonly hasDecimalComma: boolean;
}

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0x50 && second === 0x4b && bytes[2] === 3) || (first === 0xd0 && second === 0xcf))
    throw new CsvError('This is a workbook. In the spreadsheet, save it as CSV.');
  if (bytes.length > MAX_SHEET_BYTES) throw new CsvError(largerThan(MAX_SHEET_BYTES));
  return decodeLines(bytes);
}

function guarded(cell: Cell, hasDecimalComma: boolean): string {
  if (typeof cell === 'number') return hasDecimalComma ? String(cell).replace('.', ',') : String(cell);
  return AT_RISK.test(cell) ? `'${cell}` : cell;
}

function unguarded(cell: string): string {
  return cell.startsWith("'") && AT_RISK.test(cell) ? cell.slice(1) : cell;
}

function split(text: string, delimiter: string, preview = MAX_SHEET_ROWS + 2): Papa.ParseResult<string[]> {
  const result = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview });
  // The last line's end begins one more.
  if (result.data.length <= MAX_SHEET_ROWS + 1) return result;
  throw new CsvError(`There are more than ${inFigures(MAX_SHEET_ROWS)} rows, which is the limit.`);
}

function join(rows: readonly (readonly Cell[])[], delimiter: string, hasDecimalComma: boolean): string {
  const texts = rows.map((row) => row.map((cell) => guarded(cell, hasDecimalComma)));
  // A spreadsheet that is set to the other delimiter would split there, and could find a formula behind it.
  const quotes = (cell: string): boolean => delimiter !== '\t' && /[,;\t]/.test(cell);
  return `${Papa.unparse(texts, { delimiter, newline: '\r\n', quotes })}\r\n`;
}

/** With a byte order mark, without which Excel does not read UTF-8. */
export function writeCsv(rows: readonly (readonly Cell[])[], hasDecimalComma = false): string {
  return `\uFEFF${join(rows, hasDecimalComma ? ';' : ',', hasDecimalComma)}`;
}

/** The header is the first row that has a cell called `key`; titles may stand above it. Throws a `CsvError`. */
export function readCsv(bytes: Uint8Array, key: string): Sheet {
  const [, declared, text = ''] = /^(?:"?sep=(.)"?[^\n]*\n)?(.*)$/is.exec(decode(bytes)) ?? [];
  const isHeader = (cells: readonly string[]): boolean => cells.some((cell) => cell.trim().toLowerCase() === key);
  const delimiter = [...(declared ?? ''), ...DELIMITERS].find((each) => split(text, each, 50).data.some(isHeader));
  if (!delimiter) throw new CsvError(`No column is headed "${key}". Save a CSV from here to see the headings.`);

  const { data, errors } = split(text, delimiter);
  const broken = errors.find(({ type }) => type === 'Quotes');
  if (broken) {
    throw new CsvError(
      `Row ${(broken.row ?? 0) + 1}: a cell that begins with a quote does not end with one. A quote inside it is written twice.`,
    );
  }
  const start = data.findIndex(isHeader);
  return {
    header: data[start]?.map((cell) => cell.trim()) ?? [],
    rows: data
      .map((cells, index) => ({ number: index + 1, cells: cells.map(unguarded) }))
      .slice(start + 1)
      .filter(({ cells }) => cells.some((cell) => cell.trim() !== '')),
    hasDecimalComma: delimiter === ';',
  };
}

export function writeBlock(rows: readonly (readonly Cell[])[], hasDecimalComma = false): string {
  return join(rows, '\t', hasDecimalComma);
}

/**
 * Cells that were copied in a spreadsheet. An empty line among them is an empty cell, and keeps the rest in place.
 * Throws a `CsvError`.
 */
export function readBlock(pasted: string, delimiter = '\t'): string[][] {
  if (pasted.length > MAX_SHEET_BYTES) throw new CsvError(largerThan(MAX_SHEET_BYTES, 'The text'));
  const text = pasted.replace(/\r\n?/g, '\n').replace(/^\uFEFF|\n$/g, '');
  const { data, errors } = split(text, delimiter);
  // Spreadsheets do not always put quotes around a copied cell that has some of its own.
  const rows = errors.length > 0 || text === '' ? text.split('\n').map((line) => line.split(delimiter)) : data;
  return rows.map((cells) => cells.map(unguarded));
}
