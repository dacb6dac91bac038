<script lang="ts">
  import type { Entity } from '$lib/model/entity';
  import { counted } from '$lib/model/words';
  import Trash from '@lucide/svelte/icons/trash';
  import { getBench } from '../../context';
  import { sortOf } from '../../words';
  import FieldList from './FieldList.svelte';
  import Placements from './Placements.svelte';
  import Provenance from './Provenance.svelte';
  import Removed from './Removed.svelte';
  import DeletePanelDialog from '../dialogs/DeletePanelDialog.svelte';

  const { editor } = getBench();

  const ghosts = $derived(editor.selection.length > 0 ? [] : editor.selectedGhosts);
  const subjects = $derived(
    editor.selection.length > 0 ? editor.selection : editor.panel && ghosts.length === 0 ? [editor.panel] : [],
  );
  const controls = $derived.by((): Entity[] => {
    const ids = [...new Set(subjects.map(({ control }) => control))];
    return ids.includes(undefined) ? [] : ids.flatMap((id) => editor.view.entity(id ?? '') ?? []);
  });
  const [only] = $derived(subjects.length === 1 ? subjects : []);
</script>

<aside class="column" aria-label="Inspector">
  {#key [editor.revision?.id, ...[...subjects, ...controls].map(({ id }) => id)].join()}
    <div class="scroll">
      {#if ghosts.length > 0}<Removed {ghosts} />{/if}
      {#if subjects[0]}
        <section aria-label={subjects[0].type}>
          <h2 class="heading">
            <span class="grow clip">{only ? sortOf(only) : counted(subjects.length, subjects[0].type)}</span>
            {#if only?.type === 'panel'}
              <button
                class="icon-button"
                aria-label="Delete panel"
                title="Delete panel"
                onclick={() => editor.open(DeletePanelDialog)}
              >
                <Trash size={14} />
              </button>
            {/if}
          </h2>
          <Provenance entities={subjects} along={controls} />
          <FieldList entities={subjects} />
        </section>
      {/if}
      {#if controls[0]}
        <section aria-label="control">
          <h2 class="heading">
            {controls.length === 1 ? 'Control' : counted(controls.length, 'control')}
            <span class="faint">shared by every placement</span>
          </h2>
          <Provenance entities={controls} />
          <FieldList entities={controls} />
          {#if only}<Placements object={only} />{/if}
        </section>
      {/if}
    </div>
  {/key}
</aside>

<style>
  section {
    padding-bottom: 10px;
  }
  section + section {
    border-top: 1px solid var(--line);
  }
</style>
