<!-- A font's keys as text, laid out from their definitions. -->
<script lang="ts">
  import { FONT_FIELDS } from '$lib/model/font-fields';
  import { groupBy } from '$lib/model/maps';
  import { getBench } from '../../context';
  import type { FontForm } from '../../font-form';
  import { TEXTURE_FILES } from '../../uploads';

  let { form = $bindable() }: { form: FontForm } = $props();
  const { editor } = getBench();

  let picker: HTMLInputElement | undefined = $state();
  let fault = $state('');
  const sheets = $derived(
    new Set([...editor.sortedTextures.flatMap(({ name, fault }) => (fault ? [] : name)), form.texture ?? '']),
  );

  async function upload(): Promise<void> {
    const file = picker?.files?.[0];
    if (!file) return;
    try {
      await editor.api.addTexture(file.name, file);
      [form.texture, fault] = [file.name, ''];
    } catch (error) {
      fault = (error as Error).message;
    }
  }
</script>

<div class="rows">
  {#each groupBy(FONT_FIELDS, ({ row, label }) => row ?? label) as [label, specs] (label)}
    <span class="muted">{label}</span>
    <div>
      {#each specs as { key, type, row, help, label: own } (key)}
        {#if type === 'texture'}
          <select class="input" aria-label={label} bind:value={form[key]}>
            {#each sheets as name (name)}<option value={name}>{name || 'Choose a texture'}</option>{/each}
          </select>
          <button type="button" class="button" onclick={() => picker?.click()}>Choose a file…</button>
          <input bind:this={picker} type="file" accept={TEXTURE_FILES} hidden onchange={upload} />
        {:else}
          <input
            class={['input', type === 'text' && 'mono']}
            aria-label={row ? `${row} ${own}` : own}
            title={help.replaceAll('`', '')}
            placeholder={row ? own : undefined}
            spellcheck="false"
            bind:value={form[key]}
          />
        {/if}
      {/each}
    </div>
  {/each}
</div>
{#if fault}<p class="error" role="alert">{fault}</p>{/if}

<style>
  .rows {
    display: grid;
    grid-template-columns: 72px minmax(0, 1fr);
    align-items: center;
    gap: 4px;
  }
  .rows div {
    display: flex;
    gap: 4px;
  }
</style>
