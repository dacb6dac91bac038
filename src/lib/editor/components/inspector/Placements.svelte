<!-- The other places where an object's control is shown. -->
<script lang="ts">
  import type { Entity } from '$lib/model/entity';
  import { getBench } from '../../context';
  import { jumpTo } from '../../jump';

  const { object }: { object: Entity } = $props();
  const { editor } = getBench();

  const others = $derived(editor.view.placementsOf(object.control ?? '').filter(({ id }) => id !== object.id));
</script>

{#if others.length > 0}
  <h3 class="faint">Also placed on</h3>
  {#each others as other (other.id)}
    <button class="row" onclick={() => jumpTo(editor, editor.revision?.id ?? '', other.id)}>
      <span class="grow clip">{editor.view.nameOf(other.panel ?? '')}</span>
      <span class="faint">{other.fields.get('pos2d.x')}, {other.fields.get('pos2d.y')}</span>
    </button>
  {/each}
{/if}

<style>
  h3 {
    padding: 10px 12px 2px;
    font-size: 11px;
  }
</style>
