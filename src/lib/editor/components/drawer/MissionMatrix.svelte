<!-- Controls against missions. Only the rows in view exist, so their number costs nothing. -->
<script lang="ts">
  import { describe } from '$lib/model/address';
  import { verbOf } from '$lib/model/differences';
  import { controlMatrix, type Cell } from '$lib/model/matrix';
  import { counted } from '$lib/model/words';
  import Check from '@lucide/svelte/icons/check';
  import { getBench } from '../../context';
  import { jumpTo } from '../../jump';
  import { buildsByName, describeField, roleOf, shortName } from '../../words';
  import ChangeMark from '../ui/ChangeMark.svelte';

  const { editor } = getBench();

  const ROW_PX = 24;
  let filter = $state('');
  let onlyDiffering = $state(true);
  let scrollTop = $state(0);
  let heightPx = $state(0);

  const root = $derived(editor.revision?.lineage[0] ?? '');
  const builds = $derived(buildsByName(editor.revisions, root));
  const all = $derived(controlMatrix(editor.view.model, root, builds));
  const shown = $derived.by(() => {
    const wanted = filter.trim().toLowerCase();
    return all.filter(({ name, differs }) => (differs || !onlyDiffering) && name.toLowerCase().includes(wanted));
  });
  const first = $derived(Math.max(0, Math.floor(Math.min(scrollTop, shown.length * ROW_PX - heightPx) / ROW_PX)));
  const rows = $derived(shown.slice(first, first + Math.ceil(heightPx / ROW_PX) + 1));

  function explain({ differences }: Cell): string {
    const lines = differences.map((difference) => {
      const fields = difference.change === 'changed' ? `: ${difference.fields.map(describeField).join(', ')}` : '';
      return `${describe(difference.address)} is ${verbOf(difference)}${fields}`;
    });
    return lines.join('\n') || 'As in the root';
  }
</script>

<div class="bar">
  <input class="input" type="search" aria-label="Filter controls" placeholder="Filter controls" bind:value={filter} />
  <label class="tick"><input type="checkbox" bind:checked={onlyDiffering} />Only those that differ</label>
  <span class="faint" role="status">{shown.length} of {counted(all.length, 'control')}</span>
  <span class="grow clip faint end">Each mission against the root. Equal letters in a row are equal variants.</span>
</div>
<div
  class="scroll"
  bind:clientHeight={heightPx}
  onscroll={({ currentTarget }) => (scrollTop = currentTarget.scrollTop)}
>
  <table aria-label="Controls by mission" aria-rowcount={shown.length + 1} style:--row="{ROW_PX}px">
    <thead>
      <tr>
        <th><div>Control</div></th>
        {#each builds as build (build.id)}
          <th class={[build === editor.revision && 'open']} title="{build.name}&#10;{roleOf(build)}">
            <div class="clip">{shortName(build)} <span class="faint">{roleOf(build)}</span></div>
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      <tr aria-hidden="true" style:height="{first * ROW_PX}px"></tr>
      {#each rows as { key, name, cells } (key)}
        <tr>
          <th scope="row" title={name}><div class="clip">{name}</div></th>
          {#each cells as cell, column (column)}
            {const { state, control, variant } = $derived(cell)}
            <td class={[builds[column] === editor.revision && 'open']}>
              {#if state !== 'absent'}
                <button title={explain(cell)} onclick={() => jumpTo(editor, builds[column]?.id ?? '', control ?? '')}>
                  {#if state === 'same'}
                    <Check size={12} class="faint" aria-label="as in the root" />
                  {:else}
                    <ChangeMark change={state === 'moved' ? 'changed' : state} title="" />{state}
                    {#if variant}<span class="faint">
                        {variant <= 26 ? String.fromCharCode(64 + variant) : variant}
                      </span>{/if}
                  {/if}
                </button>
              {/if}
            </td>
          {/each}
        </tr>
      {/each}
      <tr aria-hidden="true" style:height="{(shown.length - first - rows.length) * ROW_PX}px"></tr>
    </tbody>
  </table>
  {#if shown.length === 0}
    <p class="empty">
      {filter ? `No such control${onlyDiffering ? ' differs' : ''}.` : 'No control differs between the missions.'}
    </p>
  {/if}
</div>

<style>
  .bar {
    display: flex;
    flex: none;
    align-items: center;
    gap: 14px;
    padding: 6px 12px;
    white-space: nowrap;
  }
  .input {
    width: 228px;
  }
  .end {
    font-size: 11px;
    text-align: right;
  }
  .scroll {
    overflow: auto;
    overflow-anchor: none;
  }
  table {
    border-spacing: 0;
  }
  th,
  td {
    height: var(--row);
    padding: 0;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
    font-weight: 400;
    text-align: left;
  }
  th div,
  button {
    width: 132px;
    padding: 0 10px;
  }
  th:first-child {
    position: sticky;
    left: 0;
  }
  th:first-child div {
    width: 252px;
    padding-left: 12px;
  }
  thead {
    position: sticky;
    top: 0;
    z-index: 1;
  }
  thead th {
    border-color: var(--line-strong);
    font-weight: 600;
  }
  .open,
  tbody tr:hover > * {
    background: var(--raised);
  }
  button {
    display: flex;
    align-items: center;
    gap: 6px;
    height: calc(var(--row) - 1px);
  }
  button:hover {
    background: var(--hover);
  }
</style>
