<script lang="ts">
  import { LETTERING_FAMILY } from '$lib/kinds/lettering';
  import { COLORS } from '$lib/kinds/widgets/look';
  import { ALPHABET, DIGITS, type Typeface } from '$lib/render/font-sheet';
  import { loadTypeface } from '../../typeface-sheet';
  import Labelled from '../ui/Labelled.svelte';

  const { onchange }: { onchange: (typeface: Typeface) => void } = $props();
  const listId = $props.id();

  const SIZES = { min: 6, max: 128 };
  const COMMON = [LETTERING_FAMILY, 'Inter Variable', 'Arial', 'Bahnschrift', 'Consolas', 'Courier New', 'Segoe UI'];

  let picker: HTMLInputElement | undefined = $state();
  let fault = $state('');
  let hasHighlight = $state(true);
  const face = $state({
    family: LETTERING_FAMILY,
    sizePx: 18,
    isBold: false,
    isFixed: false,
    characters: ALPHABET,
    color: COLORS.green as string,
    highlightColor: COLORS.amber as string,
  });

  $effect(() => {
    const sizePx = Math.max(SIZES.min, Math.min(SIZES.max, face.sizePx));
    onchange({
      ...face,
      family: face.family.trim(),
      sizePx,
      highlightColor: hasHighlight ? face.highlightColor : undefined,
    });
  });

  async function chooseFile(): Promise<void> {
    const file = picker?.files?.[0];
    try {
      if (file) [face.family, fault] = [await loadTypeface(file), ''];
    } catch (error) {
      fault = (error as Error).message;
    }
  }
</script>

<div class="line">
  <div class="grow">
    <Labelled label="Typeface">
      <input class="input" list={listId} spellcheck="false" bind:value={face.family} />
    </Labelled>
  </div>
  <datalist id={listId}>
    {#each COMMON as family (family)}<option value={family}></option>{/each}
  </datalist>
  <button type="button" class="button" onclick={() => picker?.click()}>Choose a file…</button>
  <input bind:this={picker} type="file" accept=".ttf,.otf,.woff,.woff2" hidden onchange={chooseFile} />
  <div class="size">
    <Labelled label="Size, px">
      <input class="input" type="number" required {...SIZES} bind:value={face.sizePx} />
    </Labelled>
  </div>
</div>
{#if fault}<p class="error" role="alert">{fault}</p>{/if}
<Labelled label="Characters">
  <input class="input mono" spellcheck="false" maxlength="512" bind:value={face.characters} />
</Labelled>
<p class="line">
  <button type="button" class="link" onclick={() => (face.characters = ALPHABET)}>Letters and signs</button>
  <button type="button" class="link" onclick={() => (face.characters = DIGITS)}>Digits only</button>
</p>
<div class="line">
  <label class="tick"><input type="checkbox" bind:checked={face.isBold} />Bold</label>
  <label class="tick"><input type="checkbox" bind:checked={face.isFixed} />Fixed width</label>
</div>
<div class="line">
  <label class="tick">Colour<input type="color" bind:value={face.color} /></label>
  <label class="tick"><input type="checkbox" bind:checked={hasHighlight} />Highlighted set</label>
  {#if hasHighlight}<input type="color" aria-label="Highlight colour" bind:value={face.highlightColor} />{/if}
</div>

<style>
  .line {
    display: flex;
    align-items: end;
    gap: 12px;
  }
  p.line {
    margin-top: -6px;
  }
  .size {
    width: 64px;
  }
  [type='color'] {
    width: 34px;
    height: 24px;
    padding: 2px 3px;
    border: 0;
    border-radius: var(--radius);
    background: var(--field);
  }
</style>
