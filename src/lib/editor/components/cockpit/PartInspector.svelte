<!-- The fields of the one mesh group or pin that is picked, out of all that its cockpit has. -->
<script lang="ts">
  import { COCKPIT_FIELDS, GROUPS, PINS } from '$lib/model/cockpit/fields';
  import { removePart } from '$lib/model/edits/parts';
  import type { FieldSpec } from '$lib/model/fields';
  import { collectionOf, forPart } from '$lib/model/parts';
  import { counted } from '$lib/model/words';
  import Trash from '@lucide/svelte/icons/trash';
  import { FLAGS } from '../../cockpit/material';
  import type { Scene } from '../../cockpit/scene.svelte';
  import { jumpTo } from '../../jump';
  import FieldRow from '../inspector/FieldRow.svelte';

  const { scene }: { scene: Scene } = $props();
  const { editor, cockpit, group, pin } = $derived(scene);
  const entry = $derived(group && scene.entryOf(group));
  const object = $derived(editor.view.entity(editor.part?.object ?? ''));

  /** Each of these has no effect without the other. */
  const NEEDS: Record<string, string> = {
    region: 'shows_panel',
    origin: 'control',
    axis: 'control',
    angles_deg: 'control',
    by: 'control',
    animation_part: 'animation',
  };

  function specsOf(collection: string): FieldSpec[] {
    return COCKPIT_FIELDS.filter((spec) => collectionOf(spec) === collection);
  }

  function isShown({ key }: FieldSpec): boolean {
    const name = key.slice(`${GROUPS}.*.`.length);
    const needed = NEEDS[name];
    return !needed || !!entry?.fields.has(name) || !!entry?.fields.has(needed);
  }

  function unpin(name: string): void {
    if (editor.perform('Remove the pin', (model, revision) => removePart(model, revision, scene.id, PINS, name)))
      editor.select([]);
  }
</script>

{#if cockpit && group && entry}
  <section aria-label="group">
    <h2 class="heading"><span>Group {group.number}</span><span class="grow clip muted">{group.label}</span></h2>
    <p class="faint">
      {[counted(group.triangles.length / 3, 'triangle'), group.material?.name, group.texture]
        .filter(Boolean)
        .join(' · ')}
      {#if group.flags & FLAGS.undrawn}<br />The mesh’s FLAG keeps it from being drawn, except as a screen.{/if}
    </p>
    {#each specsOf(GROUPS)
      .filter(isShown)
      .map((spec) => forPart(spec, entry.address)) as spec (spec.key)}
      <FieldRow specs={[spec]} entities={[cockpit]} />
    {/each}
  </section>
{:else if cockpit && pin}
  <section aria-label="pin">
    <h2 class="heading">
      <span>Pin</span><span class="grow clip muted">{pin.name}</span>
      {#if editor.mayEdit}
        <button class="icon-button" aria-label="Remove the pin" title="Remove the pin" onclick={() => unpin(pin.name)}>
          <Trash size={14} />
        </button>
      {/if}
    </h2>
    <p class="faint">
      {counted(scene.areas.filter((area) => area.pin === pin.name).length, 'area')}, each where the 2D panel has it.
    </p>
    {#each specsOf(PINS).map((spec) => forPart(spec, pin.name)) as spec (spec.key)}
      <FieldRow specs={[spec]} entities={[cockpit]} />
    {/each}
    {#if object}
      <button class="link" onclick={() => jumpTo(editor, editor.revision?.id ?? '', object.id)}>
        Edit {object.name} on {pin.panel.name}
      </button>
    {/if}
  </section>
{/if}

<style>
  p {
    padding: 0 12px 8px;
    font-size: 11px;
    overflow-wrap: anywhere;
  }
  .link {
    margin: 10px 12px;
  }
</style>
