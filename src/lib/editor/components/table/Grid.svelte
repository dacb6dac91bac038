<!-- The table's keys, clipboard and scrolling. Only the rows in view exist, so their number costs nothing. -->
<script lang="ts">
  import { flushSync, untrack } from 'svelte';
  import { getBench } from '../../context';
  import { stepFor, type Spot } from '../../table/range';
  import type { Table } from '../../table/table.svelte';
  import CellInput from './CellInput.svelte';
  import GridRows, { ROW_PX, widthOf } from './GridRows.svelte';

  const { table }: { table: Table } = $props();
  const { editor } = getBench();
  const id = $props.id();

  let scroller: HTMLElement | undefined = $state();
  let grid: HTMLElement | undefined = $state();
  let scrollTop = $state(0);
  let heightPx = $state(0);
  /** What the open cell starts with. Where it was opened by typing over it, the arrows leave it. */
  let opened: { text: string; isOvertyped: boolean } | undefined = $state.raw();

  const count = $derived(Math.ceil(heightPx / ROW_PX) + 1);
  const first = $derived(Math.max(0, Math.min(Math.floor(scrollTop / ROW_PX), table.rows.length - count)));
  const widths = $derived(table.columns.map(widthOf));
  const leftOf = (column: number): number => widths.slice(0, column).reduce((sum, width) => sum + width, 0);

  // The headings and the names stay in front of the cells.
  function revealRow(row: number): void {
    if (!scroller) return;
    scroller.scrollTop = Math.min(
      row * ROW_PX,
      Math.max(scroller.scrollTop, (row + 2) * ROW_PX - scroller.clientHeight),
    );
  }

  function reveal({ row, column }: Spot): void {
    if (!scroller) return;
    const { scrollLeft, clientWidth } = scroller;
    revealRow(row);
    scroller.scrollLeft = Math.min(leftOf(column) - leftOf(1), Math.max(scrollLeft, leftOf(column + 1) - clientWidth));
  }

  $effect(() => {
    void table.selected;
    untrack(() => table.followSelection() && revealRow(table.cursor.row));
  });

  $effect(() => {
    if (table.sorting) untrack(() => revealRow(0));
  });

  function go(spot: Spot, extendsRange = false): void {
    table.mark(extendsRange ? table.cursor : spot, spot);
    reveal(table.corner);
  }

  function open(typed?: string): void {
    if (!editor.mayEdit) return;
    reveal(table.cursor);
    // At once, or the next key of a quick typist would miss the field.
    flushSync(() => (opened = { text: typed ?? table.textAt(table.cursor), isOvertyped: typed !== undefined }));
  }

  function shut(key?: string): void {
    opened = undefined;
    if (key === undefined) return;
    grid?.focus({ preventScroll: true });
    const next = stepFor(key, false, table.cursor, 0);
    if (next) go(next);
  }

  function actionFor(event: KeyboardEvent): (() => void) | undefined {
    const { key, shiftKey, altKey } = event;
    const hasCtrl = (event.ctrlKey || event.metaKey) && !altKey;
    const { cursor, corner, columns } = table;
    const column = columns[cursor.column];
    if (altKey && key === 'ArrowDown') return () => column && table.sortBy(column);
    const next = stepFor(key, hasCtrl, shiftKey ? corner : cursor, Math.max(1, count - 3));
    if (next && !altKey) return () => go(next, shiftKey);
    if (hasCtrl && key.toLowerCase() === 'a')
      return () => table.mark({ row: 0, column: 0 }, { row: Infinity, column: Infinity });
    if (hasCtrl && key === ' ') return () => table.mark({ ...cursor, row: 0 }, { ...corner, row: Infinity });
    if (hasCtrl && key.toLowerCase() === 'd' && !shiftKey) return () => table.fillDown();
    if (key === 'Enter' || key === 'F2') return () => open();
    if (key === 'Delete' || key === 'Backspace') return () => table.clear();
    // At either end of a row, Tab leaves the table.
    const beside = cursor.column + (shiftKey ? -1 : 1);
    if (key === 'Tab' && columns[beside]) return () => go({ ...cursor, column: beside });
    return key.length === 1 && !hasCtrl ? () => open(key) : undefined;
  }

  function onkeydown(event: KeyboardEvent): void {
    const action = actionFor(event);
    if (action) event.preventDefault();
    action?.();
  }

  function onclipboard(event: ClipboardEvent): void {
    if (document.activeElement !== grid || !event.clipboardData) return;
    event.preventDefault();
    if (event.type === 'paste') {
      const { clipboardData: data } = event;
      const bytes = data.types.includes('text/plain') && table.paste(data.getData('text/plain'));
      if (bytes) editor.open('LoadCsvDialog', { name: 'the pasted rows', bytes });
      return;
    }
    event.clipboardData.setData('text/plain', table.copy());
    if (event.type === 'cut') table.clear();
  }
</script>

<svelte:window oncopycapture={onclipboard} oncutcapture={onclipboard} onpastecapture={onclipboard} />

<div
  class="scroll"
  bind:this={scroller}
  bind:clientHeight={heightPx}
  onscroll={({ currentTarget }) => (scrollTop = currentTarget.scrollTop)}
>
  <div
    bind:this={grid}
    role="grid"
    aria-label="Objects of {editor.panel?.name}"
    aria-multiselectable="true"
    aria-readonly={!editor.mayEdit}
    aria-rowcount={table.rows.length + 1}
    aria-activedescendant={table.cursor.row >= first && table.cursor.row < first + count ? id : undefined}
    tabindex="0"
    style:width="{leftOf(widths.length)}px"
    style:height="{(table.rows.length + 1) * ROW_PX}px"
    {onkeydown}
  >
    <GridRows {table} {first} {count} cursorId={id} open={() => open()} />
  </div>
  {#if opened && editor.mayEdit}
    {const { row, column } = $derived(table.cursor)}
    <CellInput
      {table}
      {...opened}
      box={{ x: leftOf(column), y: (row + 1) * ROW_PX, width: widths[column] ?? 0, height: ROW_PX }}
      {shut}
    />
  {/if}
</div>

<style>
  .scroll {
    position: relative;
    overflow: auto;
    overflow-anchor: none;
    border-top: 1px solid var(--line);
  }
  [role='grid'] {
    --cursor: var(--line-strong);
    outline: none;
    cursor: cell;
    user-select: none;
  }
  [role='grid']:focus {
    --cursor: var(--accent);
  }
</style>
