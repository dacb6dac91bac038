import { CsvError, writeBlock } from '$lib/formats/csv';
import { savedFlightsWarning } from '$lib/model/edits/rename';
import { applyUpdates, type Update } from '$lib/model/edits/updates';
import type { Entity } from '$lib/model/entity';
import type { Id } from '$lib/model/ids';
import { counted } from '$lib/model/words';
import { unnamedCopy } from '../copying';
import type { Editor } from '../editor.svelte';
import { cellText, columnsFor, ranksBy, sheetCell, type Column } from './columns';
import { asFromSheet, asTyped, readEntries, type Reader } from './entries';
import { readPasted } from './pasted';
import { rangeBetween, rangeForBlock, spotsIn, type Range, type Spot } from './range';
import { planCsv } from './sheets';

/** What this person's spreadsheet most likely expects. */
export const HAS_DECIMAL_COMMA = (0.5).toLocaleString().includes(',');

/** Makes the updates as one undo step, and tells of a consequence that is not in sight. */
export function performUpdates(editor: Editor, label: string, updates: readonly Update[]): boolean {
  const renamed = updates.filter(({ key, entity }) => key === 'name' && !unnamedCopy(editor.view, entity));
  if (!editor.perform(label, (model, revision) => applyUpdates(model, revision, updates))) return false;
  const [first, ...more] = renamed.flatMap(
    ({ entity }) => savedFlightsWarning(entity, editor.view.entity(entity.id)) ?? [],
  );
  if (first && editor.status.target === 'nassp')
    editor.tell(`${first}${more.length > 0 ? ` The same goes for ${counted(more.length, 'other control')}.` : ''}`);
  return true;
}

/** The table's rows, columns and marked cells, and the edits that are made through them. */
export class Table {
  onlySelection = $state(false);
  filter = $state('');
  /** Sorting happens once, as in a spreadsheet, so that a row does not run away while it is edited. */
  sorting: { key: string; descends: boolean; ranks: ReadonlyMap<Id, number> } | undefined = $state.raw();
  /** Why the last entry was refused. */
  fault = $state('');
  #anchor: Spot = $state.raw({ row: 0, column: 0 });
  #reach: Spot = $state.raw({ row: 0, column: 0 });
  /** The selection that the marked cells stand for. */
  #followed = '';

  readonly all: readonly Entity[] = $derived.by(() => this.editor.view.objectsOf(this.editor.panel?.id ?? ''));
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- it is made anew, and never changed
  readonly selected: ReadonlySet<Id> = $derived.by(() => new Set(this.editor.selectedIds));
  readonly rows: readonly Entity[] = $derived.by(() => {
    const wanted = this.filter.trim().toLowerCase();
    const rows = this.all.filter(
      ({ id, name }) => (!this.onlySelection || this.selected.has(id)) && name.toLowerCase().includes(wanted),
    );
    const ranks = this.sorting?.ranks;
    return ranks ? rows.sort((a, b) => (ranks.get(a.id) ?? ranks.size) - (ranks.get(b.id) ?? ranks.size)) : rows;
  });
  readonly columns: readonly Column[] = $derived.by(() => columnsFor(this.editor.view, this.rows));
  /** The cell that typing goes to, and the opposite corner of the range. */
  readonly cursor: Spot = $derived(this.#within(this.#anchor));
  readonly corner: Spot = $derived(this.#within(this.#reach));
  readonly range: Range = $derived(rangeBetween(this.cursor, this.corner));

  constructor(private readonly editor: Editor) {}

  textAt({ row, column }: Spot): string {
    const [entity, field] = [this.rows[row], this.columns[column]];
    return entity && field ? cellText(this.editor.view, entity, field) : '';
  }

  /** Marks cells, and selects their rows on the canvas. */
  mark(cursor: Spot, corner = cursor): void {
    [this.#anchor, this.#reach, this.fault] = [this.#within(cursor), this.#within(corner), ''];
    if (this.onlySelection) return;
    const ids = this.rows.slice(this.range.top, this.range.bottom + 1).map(({ id }) => id);
    if (ids.join() === this.editor.selectedIds.join()) return;
    this.editor.select(ids);
    this.#followed = this.editor.selectedIds.join();
    this.editor.reveals++;
  }

  /** Puts the cursor on the first row of a selection that was made elsewhere. Returns whether it has moved. */
  followSelection(isForced = false): boolean {
    const selection = this.editor.selectedIds.join();
    if (selection === this.#followed && !isForced) return false;
    this.#followed = selection;
    const row = this.rows.findIndex(({ id }) => this.selected.has(id));
    this.#anchor = this.#reach = { ...this.cursor, row: row < 0 ? this.cursor.row : row };
    return row >= 0;
  }

  /** Up, then down, then back to the order of the file. */
  sortBy(column: Column): void {
    const descends = this.sorting?.key === column.key;
    const isThird = descends && this.sorting?.descends;
    this.sorting = isThird
      ? undefined
      : { key: column.key, descends, ranks: ranksBy(this.editor.view, this.all, column, descends) };
    this.followSelection(true);
  }

  /** Returns whether the text was taken. */
  type(text: string, fillsRange: boolean): boolean {
    const range = fillsRange ? this.range : rangeBetween(this.cursor, this.cursor);
    return this.#enter('Edit in the table', range, () => text, asTyped(this.editor.textures));
  }

  clear(): void {
    this.#enter('Clear cells', this.range, () => '', asTyped(this.editor.textures));
  }

  /** Copies the first row of the range into the others, or into a single row the one above. */
  fillDown(): void {
    const { top, bottom } = this.range;
    const row = top === bottom ? Math.max(0, top - 1) : top;
    this.#enter('Fill down', this.range, ({ column }) => this.textAt({ row, column }), asTyped(this.editor.textures));
  }

  copy(): string {
    const { top, left, bottom, right } = this.range;
    const columns = this.columns.slice(left, right + 1);
    const cells = this.rows
      .slice(top, bottom + 1)
      .map((row) => columns.map((each) => sheetCell(this.editor.view, row, each)));
    return writeBlock(cells, HAS_DECIMAL_COMMA);
  }

  /** Rows that have headings and names are returned, to be shown first as a file's are. */
  paste(text: string): Uint8Array | undefined {
    const { view, panel } = this.editor;
    try {
      const pasted = readPasted(view.model.catalog, text, this.columns.slice(this.range.left));
      if ('sheet' in pasted) {
        planCsv(view, panel, pasted.sheet);
        return pasted.sheet;
      }
      this.#pasteBlock(pasted.block);
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      this.fault = `Nothing was pasted. ${error.message}`;
    }
    return undefined;
  }

  #pasteBlock(block: readonly string[][]): void {
    const width = block.reduce((widest, cells) => Math.max(widest, cells.length), 1);
    const range = rangeForBlock(this.range, block.length, width);
    const { top, left, bottom, right } = range;
    if (bottom >= this.rows.length || right >= this.columns.length) {
      const room = `${counted(this.rows.length - top, 'row')} and ${counted(this.columns.length - left, 'column')}`;
      this.fault = `Nothing was pasted: the clipboard has ${counted(block.length, 'row')} of ${counted(width, 'cell')}, and from here there is room for ${room}.`;
      return;
    }
    const textFor = ({ row, column }: Spot): string | undefined =>
      block[(row - top) % block.length]?.[(column - left) % width];
    if (this.#enter('Paste cells', range, textFor, asFromSheet(HAS_DECIMAL_COMMA)))
      this.mark({ row: top, column: left }, { row: bottom, column: right });
  }

  /** All of the cells change, or none. */
  #enter(label: string, range: Range, textFor: (spot: Spot) => string | undefined, read: Reader): boolean {
    const entries = spotsIn(range)
      .flat()
      .flatMap((spot) => {
        const [row, column, text] = [this.rows[spot.row], this.columns[spot.column], textFor(spot)];
        return row && column && text !== undefined
          ? { row, column, text, where: `${column.label} of ${row.name}` }
          : [];
      });
    const { updates, faults } = readEntries(this.editor.view, entries, read);
    const [first] = faults;
    if (!this.editor.mayEdit) return false;
    if (this.editor.mode !== 'edit') this.fault = 'Switch to Edit to change a cell.';
    else if (!first) this.fault = '';
    else if (entries.length === 1) this.fault = first.message;
    else {
      const more = faults.length > 1 ? ` (${counted(faults.length - 1, 'more fault')})` : '';
      this.fault = `Nothing was changed. ${first.entry.where}, "${first.entry.text}": ${first.message}${more}`;
    }
    return !this.fault && performUpdates(this.editor, label, updates);
  }

  #within({ row, column }: Spot): Spot {
    const clamp = (index: number, { length }: { length: number }): number => Math.max(0, Math.min(length - 1, index));
    return { row: clamp(row, this.rows), column: clamp(column, this.columns) };
  }
}
