<script lang="ts">
  import type { Entity } from '$lib/model/entity';
  import { counted } from '$lib/model/words';
  import Copy from '@lucide/svelte/icons/copy';
  import Trash from '@lucide/svelte/icons/trash';
  import Workflow from '@lucide/svelte/icons/workflow';
  import { SYSTEM_COMMANDS } from '../../commands/systems';
  import { getBench } from '../../context';
  import { later } from '../../later.svelte';
  import { sortOf } from '../../words';
  import CommandButton from '../ui/CommandButton.svelte';

  const { editor, view3d } = getBench();

  const ghosts = $derived(editor.selection.length > 0 ? [] : editor.selectedGhosts);
  const place = $derived(editor.part ? undefined : (editor.cockpit ?? editor.panel));
  const subjects = $derived(
    editor.selection.length > 0 ? editor.selection : place && ghosts.length === 0 ? [place] : [],
  );
  const controls = $derived.by((): Entity[] => {
    const ids = [...new Set(subjects.map(({ control }) => control))];
    return ids.includes(undefined) ? [] : ids.flatMap((id) => editor.view.entity(id ?? '') ?? []);
  });
  const [only] = $derived(subjects.length === 1 ? subjects : []);
</script>

<aside class="column" aria-label="Inspector">
  <later.MechanicsPane />
  {#key [editor.revision?.id, ...[...subjects, ...controls].map(({ id }) => id)].join()}
    <div class="scroll">
      {#if ghosts.length > 0}<later.Removed {ghosts} />{/if}
      {#if editor.part && view3d.scene}<view3d.parts.PartInspector scene={view3d.scene} />{/if}
      {#if subjects[0]}
        <section aria-label={subjects[0].type}>
          <h2 class="heading">
            <span class="grow clip">{only ? sortOf(only) : counted(subjects.length, subjects[0].type)}</span>
            {#if only?.type === 'panel' && editor.mayEdit}
              <button
                class="icon-button"
                aria-label="Delete panel"
                title="Delete panel"
                onclick={() => editor.open('DeletePanelDialog')}
              >
                <Trash size={14} />
              </button>
            {:else if only?.type === 'cockpit'}
              <view3d.parts.DeleteButton />
            {:else if subjects[0].type === 'system'}
              {#if !editor.showsDiagram}<CommandButton command={SYSTEM_COMMANDS.diagram}>
                  <Workflow size={14} />
                </CommandButton>{/if}
              {#if later.WIRING_COMMANDS}<CommandButton command={later.WIRING_COMMANDS.duplicate}>
                  <Copy size={14} />
                </CommandButton>{/if}
            {/if}
          </h2>
          {#if only?.type === 'system' && only.kind}<p class="muted">{only.kind.help.replaceAll('`', '')}</p>{/if}
          <later.Provenance entities={subjects} along={controls} />
          <later.FieldList entities={subjects} />
          {#if only?.type === 'system'}<later.SignalList system={only} />{/if}
        </section>
      {/if}
      {#if controls[0]}
        <section aria-label="control">
          <h2 class="heading">
            {controls.length === 1 ? 'Control' : counted(controls.length, 'control')}
            <span class="faint">shared by every placement</span>
          </h2>
          <later.Provenance entities={controls} />
          <later.FieldList entities={controls} />
          {#if only}<later.Placements object={only} />{/if}
        </section>
      {/if}
      {#if only && only.type !== 'panel' && only.type !== 'cockpit'}
        <nav aria-label="Connections">
          <later.Connections entity={only} />
        </nav>
      {/if}
    </div>
  {/key}
</aside>

<style>
  section {
    padding-bottom: 10px;
  }
  p {
    padding: 0 12px 8px;
    font-size: 11px;
  }
  nav {
    padding-bottom: 10px;
  }
  section + section {
    border-top: 1px solid var(--line);
  }
</style>
