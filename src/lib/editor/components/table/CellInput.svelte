<!-- The field over the cell that is being edited. It lies outside the rows, which come and go with scrolling. -->
<script lang="ts">
  import type { Rect } from '$lib/model/placement';
  import { untrack } from 'svelte';
  import type { Table } from '../../table/table.svelte';

  interface Props {
    table: Table;
    text: string;
    isOvertyped: boolean;
    box: Rect;
    /** With a key, the table takes the focus back and moves as that key does. */
    shut: (key?: string) => void;
  }
  const { table, text, isOvertyped, box, shut }: Props = $props();

  const cellOf = (): string => `${table.rows[table.cursor.row]?.id} ${table.columns[table.cursor.column]?.key}`;
  const cell = untrack(cellOf);
  let isShut = false;

  function leave(key?: string): void {
    if (isShut) return;
    isShut = true;
    shut(key);
  }

  // If the row goes or another comes under the cursor, what was typed must not land there.
  $effect(() => {
    if (cellOf() !== cell) leave();
  });

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLTextAreaElement }): void {
    const { key, shiftKey, currentTarget } = event;
    const fills = key === 'Enter' && (event.ctrlKey || event.metaKey);
    const moves: Record<string, string> = {
      Enter: shiftKey ? 'ArrowUp' : 'ArrowDown',
      Tab: shiftKey ? 'ArrowLeft' : 'ArrowRight',
      Escape: key,
    };
    const move = moves[key] ?? (isOvertyped && key.startsWith('Arrow') ? key : undefined);
    if (!move || event.isComposing) return;
    event.preventDefault();
    if (key === 'Escape') table.fault = '';
    if (key === 'Escape' || table.type(currentTarget.value, fills)) leave(fills ? key : move);
  }

  function onblur({ currentTarget }: { currentTarget: HTMLTextAreaElement }): void {
    // Looking something up in another window is not leaving the cell.
    if (isShut || !document.hasFocus()) return;
    if (cellOf() === cell) table.type(currentTarget.value, false);
    leave();
  }

  function start(field: HTMLTextAreaElement): void {
    field.value = untrack(() => text);
    field.focus({ preventScroll: true });
  }
</script>

<textarea
  aria-label="{table.columns[table.cursor.column]?.label} of {table.rows[table.cursor.row]?.name}"
  aria-invalid={table.fault !== ''}
  rows="1"
  spellcheck="false"
  style:left="{box.x}px"
  style:top="{box.y}px"
  style:min-width="{box.width}px"
  style:min-height="{box.height}px"
  {onkeydown}
  {onblur}
  {@attach start}></textarea>

<style>
  textarea {
    position: absolute;
    z-index: 3;
    max-width: 520px;
    padding: 3px 8px;
    border: 0;
    outline: 1.5px solid var(--accent);
    outline-offset: -1px;
    background: var(--canvas);
    line-height: 17px;
    resize: none;
    field-sizing: content;
  }
  [aria-invalid='true'] {
    outline-color: var(--error);
  }
</style>
