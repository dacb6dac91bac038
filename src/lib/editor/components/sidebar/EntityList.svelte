<!-- A list to filter and select from. Only the rows in view exist, so its length costs nothing. -->
<script lang="ts">
  import { groupOf } from '$lib/model/edits/group';
  import type { Entity } from '$lib/model/entity';
  import { counted } from '$lib/model/words';
  import Group from '@lucide/svelte/icons/group';
  import { untrack } from 'svelte';
  import { getBench } from '../../context';
  import { focusCanvas } from '../../jump';
  import { sortOf } from '../../words';
  import EntityMarks from '../ui/EntityMarks.svelte';
  import ObjectFlags from './ObjectFlags.svelte';

  const { entities, noun, empty }: { entities: readonly Entity[]; noun: string; empty: string } = $props();
  const { editor, aids, diagram } = getBench();

  const ROW_PX = 26;
  let list: HTMLElement | undefined = $state();
  let filter = $state('');
  let scrollTop = $state(0);
  let heightPx = $state(0);

  /** What the icons of its row say. The filter finds these words too. */
  function stateOf(entity: Entity): string {
    const flags = (['locked', 'hidden'] as const).filter((flag) => aids[flag].has(entity.id));
    return [...flags, groupOf(entity) ?? []].flat().join(', ');
  }

  const shown = $derived.by(() => {
    const wanted = filter.trim().toLowerCase();
    return wanted
      ? entities.filter((entity) =>
          `${entity.name} ${sortOf(entity)} ${stateOf(entity)}`.toLowerCase().includes(wanted),
        )
      : entities;
  });
  const first = $derived(Math.max(0, Math.floor(Math.min(scrollTop, shown.length * ROW_PX - heightPx) / ROW_PX)));
  const rows = $derived(shown.slice(first, first + Math.ceil(heightPx / ROW_PX) + 1));
  const chosen = $derived(editor.selection.length > 0 ? editor.selection : editor.selectedGhosts);
  const selected = $derived(new Set(chosen.map(({ id }) => id)));
  const latest = $derived(chosen.at(-1)?.id);

  $effect(() => {
    const id = latest;
    const top = untrack(() => shown.findIndex((entity) => entity.id === id)) * ROW_PX;
    if (list && top >= 0) list.scrollTop = Math.max(top + ROW_PX - heightPx, Math.min(top, list.scrollTop));
  });

  function choose(entity: Entity | undefined, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void {
    if (!entity) return;
    if (editor.showsDiagram && editor.mode === 'preview') {
      diagram.choose(entity);
      return void editor.reveals++;
    }
    const others = chosen.filter(({ id, type }) => type === entity.type && id !== entity.id).map(({ id }) => id);
    const [from, to] = [others[0], entity.id].map((id) => shown.findIndex((candidate) => candidate.id === id)) as [
      number,
      number,
    ];
    const range = shown.slice(Math.min(from, to), Math.max(from, to) + 1).map(({ id }) => id);
    if (editor.mode === 'compare') editor.mode = 'edit';
    if (shiftKey && from >= 0) editor.select(from < to ? range : range.reverse());
    else if (ctrlKey || metaKey) editor.select(selected.has(entity.id) ? others : [...others, entity.id]);
    else editor.select([entity.id]);
    editor.reveals++;
  }

  function onclick(event: MouseEvent): void {
    if (!list) return;
    choose(shown[Math.floor((event.clientY - list.getBoundingClientRect().top + list.scrollTop) / ROW_PX)], event);
    // After a click, the arrow keys are expected to nudge what was clicked.
    focusCanvas();
  }

  function onkeydown(event: KeyboardEvent): void {
    const index = shown.findIndex(({ id }) => id === latest);
    const next = { ArrowDown: index + 1, ArrowUp: index - 1, Enter: Math.max(0, index) }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    choose(shown[next], event);
  }
</script>

{#if entities.length === 0}
  <p class="empty">{empty}</p>
{:else}
  <div class="filter">
    <input
      class="input"
      type="search"
      aria-label="Filter {noun}s"
      placeholder="Filter {counted(entities.length, noun)}"
      bind:value={filter}
      {onkeydown}
    />
  </div>
  <div
    bind:this={list}
    bind:clientHeight={heightPx}
    class="scroll"
    role="listbox"
    aria-label="{noun}s"
    aria-multiselectable="true"
    aria-activedescendant={rows.some(({ id }) => id === latest) ? `row-${latest}` : undefined}
    tabindex="0"
    onscroll={({ currentTarget }) => (scrollTop = currentTarget.scrollTop)}
    {onclick}
    {onkeydown}
  >
    <div style:height="{shown.length * ROW_PX}px" style:padding-top="{first * ROW_PX}px">
      {#each rows as entity (entity.id)}
        {const isGhost = $derived(editor.ghosts.includes(entity))}
        {const hasFlags = $derived(entity.type === 'object' && !isGhost)}
        <div
          id="row-{entity.id}"
          class={['row', hasFlags && 'flagged']}
          role="option"
          aria-label={entity.name}
          aria-selected={selected.has(entity.id)}
          title={[entity.name, stateOf(entity)].filter(Boolean).join(', ')}
        >
          <span class={['grow clip', isGhost && 'struck', aids.hidden.has(entity.id) && 'faint']}>
            {entity.name || '(no name)'}
          </span>
          {#if groupOf(entity)}<Group size={12} class="faint" />{/if}
          <EntityMarks {entity} />
          {#if aids.isInReach(entity.id)}<span class="faint sort">
              {entity.kind?.name ?? sortOf(entity).toLowerCase()}
            </span>{/if}
          {#if hasFlags}<ObjectFlags {entity} />{/if}
        </div>
      {/each}
    </div>
    {#if shown.length === 0}<p class="empty">Nothing here matches “{filter}”.</p>{/if}
  </div>
{/if}

<style>
  .filter {
    padding: 0 8px 6px;
  }
  .sort {
    font-size: 11px;
  }
  .flagged:hover .sort {
    display: none;
  }
</style>
