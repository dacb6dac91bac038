<!-- The end of a line of the inspector, and the note beneath it: whose value this is, and what can be done with it. -->
<script lang="ts">
  import { counted } from '$lib/model/words';
  import { DropdownMenu } from 'bits-ui';
  import { getBench } from '../../context';
  import { reset } from '../../inherit';
  import { jumpTo } from '../../jump';
  import type { Origin, Writing } from '../../origin';
  import { shortName } from '../../words';
  import ChangeMark from '../ui/ChangeMark.svelte';
  import Menu from '../ui/Menu.svelte';
  import OwnChangeItems from './OwnChangeItems.svelte';

  const { origin, label, keys }: { origin: Origin; label: string; keys: readonly string[] } = $props();
  const { editor } = getBench();

  const { entity, overridden, history, heirs, template, inherited } = $derived(origin);
  const isOwn = $derived(overridden.length > 0);
  /** Most values come with the entity, whose heading says from where. */
  const writer = $derived(history.length > 1 && !isOwn ? history.at(-1)?.revision : undefined);
  const pieces = $derived(overridden.map((id) => ({ entity: id, keys })));
  const whose = $derived(entity ? editor.view.nameOf(entity) : counted(overridden.length, 'object'));
</script>

{#snippet writings(title: string, list: readonly Writing[])}
  <p class="caption">{title}</p>
  {#each list as { revision, value } (revision.id)}
    <DropdownMenu.Item
      class="row"
      title="Open {revision.name}"
      aria-current={revision.id === editor.revision?.id}
      onSelect={() => jumpTo(editor, revision.id, entity ?? '')}
    >
      <span class="grow">{revision.name}</span><span class="note clip mono muted">{value}</span>
    </DropdownMenu.Item>
  {/each}
{/snippet}

{#if (isOwn && (entity || editor.mayEdit)) || writer || heirs.length > 0}
  <Menu look="icon-button narrow" label="Origin of {label}">
    {#snippet button()}
      {#if isOwn || writer}
        <ChangeMark change="changed" isHollow={!isOwn} title={origin.sentence} />
      {:else}
        <span class="dot"></span>
      {/if}
    {/snippet}
    {#if isOwn && editor.mayEdit}
      <OwnChangeItems
        {pieces}
        subject="the {label.toLowerCase()} of {whose}"
        resetLabel="Reset {label.toLowerCase()}"
      />
      {#if entity}<hr />{/if}
    {/if}
    {#if entity}{@render writings('Set in', history)}{/if}
    {#if heirs.length > 0}{@render writings('An edit here does not show in', heirs)}{/if}
  </Menu>
{/if}

{#if isOwn}
  <p class="faint">
    <span class="clip" title={inherited}>{inherited === undefined ? 'Set here' : `Inherited: ${inherited}`}</span>
    {#if editor.mayEdit}<button
        class="link"
        aria-label="Reset {label}"
        onclick={() => reset(editor, pieces, `Reset ${label.toLowerCase()}`)}
      >
        Reset
      </button>{/if}
  </p>
{:else if template || writer}
  <p class="faint"><span class="clip">From {template ? `the template ${template}` : writer?.name}</span></p>
{/if}
{#if heirs.length > 0}
  <p class="faint">
    <span class="clip">Overridden in {heirs.map(({ revision }) => shortName(revision)).join(', ')}</span>
  </p>
{/if}

<style>
  p {
    display: flex;
    grid-column: 2 / 4;
    justify-content: space-between;
    gap: 8px;
    padding: 0 20px 2px 8px;
    font-size: 11px;
  }
  .dot {
    width: 5px;
    height: 5px;
    border-radius: 50%;
    background: var(--faint);
  }
</style>
