<script lang="ts">
  import { counted } from '$lib/model/words';
  import { getBench } from '../../context';
  import { placeAgain } from '../../copying';
  import Modal from '../ui/Modal.svelte';

  const { close }: { close: () => void } = $props();
  const { editor } = getBench();

  let chosen = $state(editor.panel?.id ?? '');
  const [only] = $derived(editor.selection.length === 1 ? editor.selection : []);
  const showing = $derived(new Set(editor.view.placementsOf(only?.control ?? '').map(({ panel }) => panel)));
</script>

<Modal
  title="Place {only?.name ?? counted(editor.selection.length, 'object')} again"
  description="Both placements show one control, with one state."
  action="Place"
  submit={() => placeAgain(editor, chosen)}
  {close}
>
  <fieldset>
    <legend>On the panel</legend>
    {#each editor.panels as { id, name } (id)}
      <label class="tick">
        <input type="radio" name="panel" value={id} bind:group={chosen} />
        <span class="grow clip">{name}</span>
        {#if showing.has(id)}<span class="faint">shows it already</span>{/if}
      </label>
    {/each}
  </fieldset>
</Modal>
