<!-- Which revision the inspected things come from, and the menu for all that the open one says about them. -->
<script lang="ts">
  import { entryTypeOf } from '$lib/model/address';
  import type { Entity } from '$lib/model/entity';
  import { PANEL } from '$lib/model/keys';
  import { revisionName } from '$lib/model/revisions';
  import { asText } from '$lib/model/value';
  import { counted } from '$lib/model/words';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { CHANGE_OF_ENTRY } from '../../change-signs';
  import { getBench } from '../../context';
  import ChangeMark from '../ui/ChangeMark.svelte';
  import Menu from '../ui/Menu.svelte';
  import OwnChangeItems from './OwnChangeItems.svelte';

  /** `along` are the controls of the objects, whose changes go with theirs. */
  const { entities, along = [] }: { entities: readonly Entity[]; along?: readonly Entity[] } = $props();
  const { editor } = getBench();

  const entryOf = ({ id }: Entity): ReturnType<typeof entryTypeOf> =>
    entryTypeOf(editor.view.model.record(editor.revision?.id ?? '', id) ?? new Map());
  const own = $derived(entities.filter(entryOf));
  const pieces = $derived([...own, ...along.filter(entryOf)].map(({ id }) => ({ entity: id })));
  const isAdded = $derived(own.length > 0 && own.every((entity) => entryOf(entity) === 'add'));
  const [only] = $derived(entities.length === 1 ? entities : []);
  const creator = $derived(revisionName(editor.revisions, editor.view.creatorOf(only?.id ?? '')));
  const formerPanel = $derived.by(() => {
    const inherited = editor.view.model.inherited(editor.revision?.id ?? '');
    const panel = asText(inherited.peek(only?.id ?? '', PANEL));
    return panel && panel !== only?.panel ? inherited.nameOf(panel) : undefined;
  });
  const subject = $derived(
    `${isAdded ? '' : 'the changes to '}${only?.name ?? counted(own.length, own[0]?.type ?? 'object')}`,
  );
</script>

{#if editor.revision && !editor.revision.isRoot && (only || own.length > 0)}
  <div>
    <span class="grow clip faint">
      {#if only && !isAdded}From {creator}{formerPanel ? `, on ${formerPanel}` : ''}{/if}
    </span>
    {#if own.length > 0}
      {const change = $derived(CHANGE_OF_ENTRY[isAdded ? 'add' : 'change'])}
      <Menu look="chip" disabled={!editor.mayEdit}>
        {#snippet button()}
          <ChangeMark {change} />{only ? '' : `${own.length} `}{isAdded ? 'Added' : 'Changed'} here<ChevronDown
            size={12}
          />
        {/snippet}
        <OwnChangeItems {pieces} {subject} resetLabel={isAdded ? 'Delete' : 'Reset all'} />
      </Menu>
    {/if}
  </div>
{/if}

<style>
  div {
    display: flex;
    align-items: center;
    gap: 6px;
    height: 22px;
    margin: -6px 0 4px;
    padding: 0 8px 0 12px;
    font-size: 11px;
  }
</style>
