<!-- The headings and the rows in view. The grid around them has the focus and takes the keys. -->
<script lang="ts" module>
  import { isNumeric } from '../../field-text';
  import { ownerOf, type Column } from '../../table/columns';

  export const ROW_PX = 24;

  export function widthOf({ spec, label }: Column): number {
    const isLong = spec.key === 'name' || spec.type === 'expression';
    const isMiddling = ['texture', 'names', 'frames', 'pairs', 'numbers', 'vector'].includes(spec.type);
    return Math.max(isLong ? 210 : isMiddling ? 150 : isNumeric(spec) ? 60 : 90, label.length * 7 + 30);
  }
</script>

<script lang="ts">
  import type { Entity } from '$lib/model/entity';
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import { getBench } from '../../context';
  import { contains, type Spot } from '../../table/range';
  import type { Table } from '../../table/table.svelte';

  interface Props {
    table: Table;
    first: number;
    count: number;
    cursorId: string;
    open: () => void;
  }
  const { table, first, count, cursorId, open }: Props = $props();
  const { editor } = getBench();

  let isDragging = false;
  const template = $derived(table.columns.map((column) => `${widthOf(column)}px`).join(' '));
  const firstOfControl = $derived(table.columns.findIndex(({ isOfControl }) => isOfControl));

  /** As in the inspector: what a mission changes has its colour, and what is only filled in is faint. */
  function lookOf(row: Entity, column: Column): string {
    const { view, revision, reportsHere } = editor;
    const [owner, { key }] = [ownerOf(view, row, column), column.spec];
    if (!owner?.specs.has(key)) return 'absent';
    if (reportsHere.get(owner.id)?.some(({ field, severity }) => field === key && severity === 'error')) return 'error';
    if (!owner.written.has(key)) return 'faint';
    return view.originOf(owner.id, key) === revision?.id && view.creatorOf(owner.id) !== revision?.id ? 'own' : '';
  }

  function press(event: MouseEvent, spot: Spot): void {
    if (event.button !== 0) return;
    // A cell that is being edited takes its text before the cursor leaves it.
    (event.currentTarget as HTMLElement).closest<HTMLElement>('[role=grid]')?.focus({ preventScroll: true });
    const { fault } = table;
    isDragging = true;
    table.mark(event.shiftKey ? table.cursor : spot, spot);
    table.fault = fault;
  }
</script>

<svelte:window onmouseup={() => (isDragging = false)} />

<div class="head" role="row" aria-rowindex={1} style:grid-template-columns={template} style:height="{ROW_PX}px">
  {#each table.columns as column, index (column.key)}
    {const sorting = $derived(table.sorting?.key === column.key ? table.sorting : undefined)}
    <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
    <div
      role="columnheader"
      class={[isNumeric(column.spec) && 'number', index === firstOfControl && 'divide']}
      aria-sort={sorting && (sorting.descends ? 'descending' : 'ascending')}
      title="{column.key}: {column.spec.help.replaceAll('`', '')}&#10;Click, or press Alt+Down, to sort."
      onclick={() => table.sortBy(column)}
    >
      {column.label}{#if sorting?.descends}<ArrowDown size={11} />{:else if sorting}<ArrowUp size={11} />{/if}
    </div>
  {/each}
</div>
<div role="rowgroup" style:padding-top="{first * ROW_PX}px">
  {#each table.rows.slice(first, first + count) as entity, offset (entity.id)}
    {const row = $derived(first + offset)}
    <div
      role="row"
      aria-rowindex={row + 2}
      aria-selected={table.selected.has(entity.id) && !table.onlySelection}
      style:grid-template-columns={template}
      style:height="{ROW_PX}px"
    >
      {#each table.columns as field, column (field.key)}
        {const isCursor = $derived(table.cursor.row === row && table.cursor.column === column)}
        {const text = $derived(table.textAt({ row, column }))}
        <!-- svelte-ignore a11y_interactive_supports_focus -->
        <div
          role="gridcell"
          id={isCursor ? cursorId : undefined}
          class={[
            'clip',
            lookOf(entity, field),
            isNumeric(field.spec) && 'number',
            isCursor && 'cursor',
            column === firstOfControl && 'divide',
          ]}
          aria-selected={contains(table.range, { row, column })}
          title={text.length > 12 ? text : undefined}
          onmousedown={(event) => press(event, { row, column })}
          onmouseenter={() => isDragging && table.mark(table.cursor, { row, column })}
          ondblclick={open}
        >
          {text}
        </div>
      {/each}
    </div>
  {/each}
</div>

<style>
  [role='row'] {
    display: grid;
  }
  [role='row'] > div {
    padding: 0 8px;
    border: solid var(--line);
    border-width: 0 1px 1px 0;
    background-color: var(--surface);
    font-variant-numeric: tabular-nums;
    line-height: 23px;
  }
  [role='row'] > :first-child {
    position: sticky;
    left: 0;
    z-index: 1;
    padding-left: 12px;
    border-right-color: var(--line-strong);
  }
  .head {
    position: sticky;
    top: 0;
    z-index: 2;
  }
  .head[role='row'] > div {
    display: flex;
    align-items: center;
    gap: 3px;
    border-bottom-color: var(--line-strong);
    font-weight: 600;
    white-space: nowrap;
    cursor: pointer;
  }
  .head[role='row'] > div:hover,
  [role='row'][aria-selected='true'] > div {
    background-color: var(--raised);
  }
  [role='row'][aria-selected='true'] > :first-child {
    box-shadow: inset 3px 0 var(--accent);
  }
  [role='gridcell'][aria-selected='true']:not(.cursor) {
    background-image: linear-gradient(var(--accent-soft) 0 0);
  }
  [role='row'] > .absent {
    background-color: color-mix(in srgb, var(--canvas) 55%, var(--surface));
  }
  [role='gridcell'] {
    white-space: pre;
  }
  .divide {
    box-shadow: inset 1px 0 var(--line-strong);
  }
  .number {
    justify-content: end;
    text-align: right;
  }
  .own {
    color: var(--changed);
  }
  .cursor {
    outline: 1.5px solid var(--cursor);
    outline-offset: -1.5px;
  }
</style>
