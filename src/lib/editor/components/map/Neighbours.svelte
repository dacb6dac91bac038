<!-- The open panel's links: all that the map does, without a mouse. -->
<script lang="ts">
  import { neighborOf, OPPOSITE, type Direction } from '$lib/model/edits/neighbors';
  import type { Entity } from '$lib/model/entity';
  import { DIRECTIONS } from '$lib/model/entity-fields';
  import type { Id } from '$lib/model/ids';
  import { asText } from '$lib/model/value';
  import { capitalised } from '$lib/model/words';
  import X from '@lucide/svelte/icons/x';
  import { getBench } from '../../context';
  import type { Link } from '../../map-layout';

  interface Props {
    panel: Entity;
    links: readonly Link[];
    link: (from: Id, direction: Direction, to: Id | undefined, isMutual?: boolean) => void;
    bothWays: boolean;
  }
  let { panel, links, link, bothWays = $bindable() }: Props = $props();
  const { editor } = getBench();

  /** The arrow keys pass through a list's choices, and each would undo the links of the panel that it names. */
  let isBrowsing = false;

  function choose(direction: Direction, { value }: HTMLSelectElement): void {
    if (value !== '?') link(panel.id, direction, value || undefined);
  }
</script>

<div class="side scroll">
  <fieldset disabled={!editor.isEditable} aria-label="Neighbours of {panel.name}">
    <div class="top">
      <h2 class="grow clip">{panel.name}</h2>
      <label class="tick"><input type="checkbox" bind:checked={bothWays} />Both ways</label>
    </div>
    {#each DIRECTIONS as direction (panel.id + direction)}
      {const name = $derived(asText(panel.fields.get(`neighbor.${direction}`)))}
      {const own = $derived(links.find((each) => each.from === panel.id && each.direction === direction))}
      {const value = $derived(own?.to ?? (name === undefined ? '' : '?'))}
      <div class="line">
        <span class="muted">{capitalised(direction)}</span>
        <select
          class="input"
          aria-label="Panel {direction}"
          aria-invalid={value === '?'}
          {value}
          onpointerdown={() => (isBrowsing = false)}
          onkeydown={({ key, currentTarget }) => {
            isBrowsing = key !== 'Enter';
            if (!isBrowsing && currentTarget.value !== value) choose(direction, currentTarget);
          }}
          onchange={({ currentTarget }) => isBrowsing || choose(direction, currentTarget)}
          onblur={({ currentTarget }) => currentTarget.value !== value && choose(direction, currentTarget)}
        >
          <option value="">–</option>
          {#if value === '?'}<option value="?">{name} (missing)</option>{/if}
          {#each editor.panels.filter(({ id }) => id !== panel.id || id === value) as other (other.id)}
            <option value={other.id}>{other.name}</option>
          {/each}
        </select>
        {#if own && !own.isMutual}
          {const other = $derived(neighborOf(editor.view, editor.view.entity(own.to), OPPOSITE[direction]))}
          <button
            class="link warning"
            title="One-way: {OPPOSITE[direction]} from {name} leads {other ? `to ${other.name}` : 'nowhere'}."
            onclick={() => link(panel.id, direction, own.to, true)}
          >
            Link back
          </button>
        {/if}
        <button
          class="icon-button"
          aria-label="Remove the link {direction}"
          title="Remove the link"
          disabled={name === undefined}
          onclick={() => link(panel.id, direction, undefined)}
        >
          <X size={13} />
        </button>
      </div>
    {/each}
  </fieldset>
  <p class="faint">Drag a dot to another panel. Dashed is one-way.</p>
</div>

<style>
  .side {
    flex: none;
    width: 290px;
    padding: 4px 6px 4px 12px;
    border-left: 1px solid var(--line);
  }
  .top,
  .line {
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 2px 0;
    white-space: nowrap;
  }
  .top {
    padding-right: 6px;
  }
  h2 {
    font-size: inherit;
    font-weight: 600;
  }
  .line span {
    flex: none;
    width: 38px;
  }
  .warning {
    color: var(--warning);
  }
  p {
    padding-top: 4px;
    font-size: 11px;
  }
</style>
