<script lang="ts">
  import { verbOf, type Difference } from '$lib/model/differences';
  import { DEFINITION_KEYS } from '$lib/model/ids';
  import { showValue } from '$lib/model/value';
  import { capitalised, counted } from '$lib/model/words';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import { COMMANDS } from '../../commands/basic';
  import { getBench } from '../../context';
  import { jumpTo } from '../../jump';
  import OtherRevisions from '../history/OtherRevisions.svelte';
  import RestoreDifference from '../history/RestoreDifference.svelte';
  import ChangeMark from '../ui/ChangeMark.svelte';
  import CommandButton from '../ui/CommandButton.svelte';

  const { editor, comparison } = getBench();

  /** Two unrelated cockpits differ in everything. The list shows a page of that, and stepping turns the page. */
  const PAGE = 400;
  const { differences, current, other, past } = $derived(comparison);
  const index = $derived(current ? differences.indexOf(current) : -1);
  const first = $derived(Math.max(0, index - (index % PAGE)));
  const page = $derived(differences.slice(first, first + PAGE));

  function groupOf({ address: { type, name, panel } }: Difference): string {
    if (type === 'panel' || type === 'object' || type === 'revision') return panel ?? name;
    return capitalised(DEFINITION_KEYS[type]);
  }

  function edit({ before, after }: Difference): void {
    jumpTo(editor, (after ? editor.revision : other)?.id ?? '', (after ?? before)?.id ?? '');
  }
</script>

<aside class="column" aria-label="Differences">
  <h2 class="heading">
    <span class="grow" role="status">
      {current ? `${index + 1} of ` : ''}{counted(differences.length, 'difference')}
    </span>
    <CommandButton command={COMMANDS.previousDifference}><ChevronUp size={15} /></CommandButton>
    <CommandButton command={COMMANDS.nextDifference}><ChevronDown size={15} /></CommandButton>
  </h2>
  <div class="scroll">
    {#each page as difference, at (`${difference.before?.id} ${difference.after?.id}`)}
      {const isCurrent = $derived(difference === current)}
      {const previous = $derived(page[at - 1])}
      {#if !previous || groupOf(previous) !== groupOf(difference)}<h3 class="faint clip">{groupOf(difference)}</h3>{/if}
      <div
        class={[isCurrent && 'current']}
        {@attach (row) => void (isCurrent && row.scrollIntoView({ block: 'nearest' }))}
      >
        <button class="row" aria-current={isCurrent} onclick={() => comparison.show(difference)}>
          <ChangeMark change={difference.change} />
          <span class="grow clip">{difference.address.type === 'panel' ? 'The panel' : difference.address.name}</span>
          <span class={isCurrent ? '' : 'faint'}>{verbOf(difference)}</span>
        </button>
        {#if isCurrent}
          <dl>
            {#each difference.fields as { key, before, after } (key)}
              <dt class="mono muted">{key}</dt>
              <dd class="mono">
                {#if difference.before}<del>{showValue(before)}</del>{/if}
                {#if difference.after}<ins>{showValue(after)}</ins>{/if}
              </dd>
            {/each}
          </dl>
          {#if difference.after || !past}
            <button class="link" onclick={() => edit(difference)}>
              {editor.mayEdit ? 'Edit' : 'Show'} in {(difference.after ? editor.revision : other)?.name}
            </button>
          {/if}
          {#if past && editor.mayEdit}<RestoreDifference {past} {difference} />{/if}
        {/if}
      </div>
    {:else}
      <p class="empty">
        {past
          ? `${editor.revision?.name} shows what it showed then.`
          : editor.revisions.size > 1
            ? `${other?.name} and ${editor.revision?.name} are the same.`
            : 'There is only one revision. Make a mission with “New revision” in the menu at the top.'}
      </p>
    {/each}
    {#if differences.length > PAGE}
      <button class="link" onclick={() => comparison.show(differences[first + PAGE] ?? differences[0])}>
        {first + 1} to {first + page.length} are listed. Show the next
      </button>
    {/if}
  </div>
  {#if past}<OtherRevisions {past} />{/if}
</aside>

<style>
  .heading {
    gap: 0;
  }
  h3 {
    padding: 8px 12px 2px;
    font-size: 11px;
  }
  .current {
    background: var(--hover);
  }
  dl {
    display: grid;
    grid-template-columns: fit-content(45%) minmax(0, 1fr);
    gap: 3px 10px;
    padding: 6px 12px 0 30px;
    overflow-wrap: anywhere;
  }
  del,
  ins {
    text-decoration: none;
  }
  del {
    color: var(--removed);
  }
  ins {
    color: var(--added);
  }
  del + ins::before {
    content: '→ ';
    color: var(--faint);
  }
  .link {
    margin: 5px 12px 7px 30px;
    font-size: 11px;
  }
</style>
