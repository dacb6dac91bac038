<script lang="ts">
  import { bytesUpTo } from '$lib/formats/blob';
  import { CsvError } from '$lib/formats/csv';
  import { MAX_SHEET_BYTES } from '$lib/model/limits';
  import { counted } from '$lib/model/words';
  import { getBench } from '../../context';
  import { saveAs } from '../../download';
  import { csvOf, planCsv } from '../../table/sheets';
  import { HAS_DECIMAL_COMMA, Table } from '../../table/table.svelte';
  import Grid from './Grid.svelte';

  const { editor } = getBench();
  const table = new Table(editor);
  let picker: HTMLInputElement | undefined = $state();

  function save(): void {
    const csv = csvOf(editor.view, table.rows, HAS_DECIMAL_COMMA);
    saveAs(`${editor.panel?.name}.csv`, new Blob([csv], { type: 'text/csv' }));
  }

  async function load({ currentTarget: input }: { currentTarget: HTMLInputElement }): Promise<void> {
    const file = input.files?.[0];
    if (!file) return;
    try {
      const bytes = await bytesUpTo(file, MAX_SHEET_BYTES);
      planCsv(editor.view, editor.panel, bytes);
      editor.open('LoadCsvDialog', { name: file.name, bytes });
    } catch (error) {
      if (!(error instanceof CsvError || error instanceof DOMException)) throw error;
      editor.complain(`${file.name} cannot be loaded. ${error.message}`);
    } finally {
      // Otherwise the same file could not be chosen again once it is corrected.
      input.value = '';
    }
  }
</script>

<div class="bar">
  <input class="input" type="search" aria-label="Filter rows" placeholder="Filter rows" bind:value={table.filter} />
  <label class="tick"><input type="checkbox" bind:checked={table.onlySelection} />Only the selection</label>
  <span class="faint" role="status">
    {table.rows.length < table.all.length ? `${table.rows.length} of ` : ''}{counted(table.all.length, 'object')}
  </span>
  {#if table.fault}
    <span class="grow note error" role="alert">{table.fault}</span>
  {:else}
    <span class="grow clip note faint">
      {#if editor.mayEdit}<kbd>Ctrl+Enter</kbd> fills the marked cells, also with +=10{/if}
    </span>
  {/if}
  <button class="button" disabled={table.rows.length === 0} onclick={save}>Save CSV</button>
  <button class="button" disabled={!editor.isEditable || !editor.panel} onclick={() => picker?.click()}>
    Load CSV…
  </button>
  <input bind:this={picker} type="file" accept=".csv,.tsv,.txt" hidden onchange={load} />
</div>
{#if table.rows.length > 0}
  <Grid {table} />
{:else if table.all.length === 0}
  <p class="empty">Each object on the panel gets a row here. Add one from the palette.</p>
{:else}
  <p class="empty">{table.filter ? 'No row has such a name.' : 'Select objects on the canvas to edit them here.'}</p>
{/if}

<style>
  .bar {
    display: flex;
    flex: none;
    align-items: center;
    gap: 14px;
    padding: 5px 12px;
    white-space: nowrap;
  }
  .input {
    width: 200px;
  }
  .note {
    font-size: 11px;
    text-align: right;
  }
  .error {
    line-height: 13px;
    white-space: normal;
  }
  .button + .button {
    margin-left: -8px;
  }
</style>
