<script lang="ts">
  import { capitalised } from '$lib/model/words';
  import { SIDES } from '$lib/render/mend/typeset';
  import type { LetteringChoice, Mending } from '../../artwork/mending.svelte';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';
  import MendViews from './MendViews.svelte';

  const CHOICES: [LetteringChoice, string][] = [
    ['carry', 'Carry it along'],
    ['type', 'Type new'],
    ['none', 'None'],
  ];

  const props: { mending: Mending; close: () => void } = $props();
  // svelte-ignore state_referenced_locally (a dialog keeps its properties)
  const { mending, close } = props;
  const { editor, object, old, now, twin } = mending;
  let fault = $state('');

  const hint = old
    ? 'Whatever lies wholly inside the frame is taken.'
    : 'There is nothing left to cover, only lettering to add.';
  const hasWork = $derived(mending.cover ?? mending.lettering ?? twin.mends.Lettering ?? (old && twin.mends.Cover));

  $effect(() => {
    mending.type().then(
      () => (fault = ''),
      (error: Error) => (fault = error.message),
    );
  });
</script>

<Modal
  title="Mend the artwork of {object.name}"
  description="{hint} This adds pictures to {editor.revision?.name}, and leaves the background’s file as it is."
  action="Mend"
  widthPx={old && now ? 900 : 640}
  disabled={!hasWork}
  submit={() => mending.finish()}
  {close}
>
  <MendViews {mending} />
  {#if old}
    <div class="options">
      <label class="tick"><input type="checkbox" bind:checked={mending.covers} /> Cover the old spot</label>
      <label class="tick" title="For a painted guard, or lettering that touches a line, tape or a placard">
        <input type="checkbox" bind:checked={mending.cuts} /> Also cut what crosses the frame
      </label>
      {#if now}
        <div class="options grow choices" role="radiogroup" aria-label="Lettering">
          <span class="muted">Lettering</span>
          {#each CHOICES as [value, label] (value)}
            <label class="tick">
              <input type="radio" name="lettering" {value} bind:group={mending.choice} />
              {label}
            </label>
          {/each}
        </div>
      {/if}
    </div>
  {/if}
  {#if mending.choice === 'type'}
    <div class="type">
      {#each SIDES as side (side)}
        <Labelled label={capitalised(side)}>
          <textarea class="input" rows="3" maxlength="200" spellcheck="false" bind:value={mending.texts[side]}
          ></textarea>
        </Labelled>
      {/each}
      <div class="style">
        <label for="mend-height">Height</label>
        <input
          id="mend-height"
          class="input"
          type="number"
          required
          min="4"
          max="64"
          bind:value={
            () => mending.style.capHeightPx,
            (height) =>
              height >= 4 && Object.assign(mending.style, { capHeightPx: height, pitchPx: Math.round(height * 1.6) })
          }
        />
        <label for="mend-gap">Gap above</label>
        <input
          id="mend-gap"
          class="input"
          type="number"
          required
          min="-50"
          max="100"
          bind:value={mending.style.gapPx}
        />
        <label for="mend-colour">Colour</label>
        <input id="mend-colour" class="input" type="color" bind:value={mending.style.color} />
      </div>
    </div>
    {#if fault}<p class="error" role="alert">{fault}</p>{/if}
  {/if}
</Modal>

<style>
  .options {
    display: flex;
    align-items: center;
    gap: 16px;
  }
  .choices {
    justify-content: end;
  }
  .type {
    display: grid;
    grid-template-columns: repeat(4, 1fr) 130px;
    gap: 8px;
  }
  textarea {
    height: 63px;
    padding: 4px 7px;
    resize: none;
  }
  .style {
    display: grid;
    grid-template-columns: auto 56px;
    align-items: center;
    gap: 3px 6px;
    font-weight: 500;
  }
</style>
