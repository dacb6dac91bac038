<script lang="ts">
  import { counted, listed } from '$lib/model/words';
  import { getBench } from '../../context';
  import { textOf } from '../../field-text';
  import { planCsv } from '../../table/sheets';
  import { performUpdates } from '../../table/table.svelte';
  import Modal from '../ui/Modal.svelte';

  const { name, bytes, close }: { name: string; bytes: Uint8Array; close: () => void } = $props();
  const { editor } = getBench();

  const MAX_FAULTS = 30;
  const MAX_CHANGES = 300;

  // Worked out again when a teammate edits, so that what is shown is what is done.
  const { rowCount, updates, faults, ignored } = $derived(planCsv(editor.view, editor.panel, bytes));
</script>

<Modal
  title="Load {name}"
  description="{counted(rowCount, 'row')}, matched by panel and name in {editor.revision?.name}."
  action="Make {counted(updates.length, 'change')}{faults.length > 0 ? ', skip the errors' : ''}"
  disabled={updates.length === 0}
  widthPx={720}
  submit={() => performUpdates(editor, 'Load CSV', updates)}
  {close}
>
  {#if faults.length > 0}
    <div role="alert">
      <h3 class="error">{counted(faults.length, 'error')}</h3>
      <ul>
        {#each faults.slice(0, MAX_FAULTS) as fault, index (index)}<li>{fault}</li>{/each}
        {#if faults.length > MAX_FAULTS}<li class="faint">And {faults.length - MAX_FAULTS} more.</li>{/if}
      </ul>
    </div>
  {/if}
  {#if ignored.length > 0}
    <p class="warning">
      No field is called {listed(
        ignored.map((key) => `"${key}"`),
        'or',
      )}, so that is left out.
    </p>
  {/if}
  {#if updates.length > 0}
    <table aria-label="Changes">
      <thead><tr><th>Object</th><th>Field</th><th>Now</th><th>From the file</th></tr></thead>
      <tbody>
        {#each updates.slice(0, MAX_CHANGES) as { entity, key, value, entry: { row, column } }, index (index)}
          <tr>
            <td>
              {row.name}
              {#if row.panel !== editor.panel?.id}<span class="faint">{editor.view.nameOf(row.panel ?? '')}</span>{/if}
            </td>
            <td class="muted">{entity.type === 'control' ? 'control.' : ''}{key}</td>
            <td class="muted">{textOf(column.spec, entity.fields.get(key)) || 'not set'}</td>
            <td class="new">{textOf(column.spec, value) || 'not set'}</td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if updates.length > MAX_CHANGES}<p class="faint">And {updates.length - MAX_CHANGES} more.</p>{/if}
  {:else if rowCount === 0}
    <p class="muted">The file has headings, but no rows.</p>
  {:else}
    <p class="muted">{faults.length > 0 ? 'The rest of the file' : 'The file'} says what the project has already.</p>
  {/if}
</Modal>

<style>
  h3 {
    font-size: inherit;
  }
  li,
  td {
    overflow-wrap: anywhere;
  }
  table {
    width: 100%;
    border-spacing: 0;
    table-layout: fixed;
  }
  th,
  td {
    padding: 3px 10px 3px 0;
    border-bottom: 1px solid var(--line);
    text-align: left;
    vertical-align: top;
  }
  th:first-child {
    width: 34%;
  }
  .new {
    color: var(--changed);
  }
</style>
