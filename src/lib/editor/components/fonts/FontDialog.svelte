<!-- Makes a font, or changes `font`: drawn from a typeface, or cut from a sheet that is there. -->
<script lang="ts">
  import { addFont, changeFont, refuseFontName } from '$lib/model/edits/fonts';
  import type { Entity } from '$lib/model/entity';
  import { fontOf } from '$lib/model/fonts';
  import type { Fields, Value } from '$lib/model/value';
  import { DIGITS, type Typeface } from '$lib/render/font-sheet';
  import { onDestroy, untrack } from 'svelte';
  import { getBench } from '../../context';
  import { formOf, freeSheetName, readForm } from '../../font-form';
  import { drawSheet, pngOf, type DrawnSheet } from '../../typeface-sheet';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';
  import FontPreview from './FontPreview.svelte';
  import SheetForm from './SheetForm.svelte';
  import TypefaceForm from './TypefaceForm.svelte';

  const { font: first, close }: { font?: Entity; close: () => void } = $props();
  const { editor } = getBench();
  const fonts = editor.view.all('font');
  const users = editor.selection.filter(({ specs }) => specs.has('font')).map(({ id }) => id);
  const START = new Map<string, Value>([
    ['characters', DIGITS.slice(0, 10)],
    ['cell.width', 16],
    ['cell.height', 20],
  ]);

  let font = $state.raw(untrack(() => first));
  let name = $derived(font?.name ?? '');
  let form = $state(untrack(() => formOf(first?.fields ?? START)));
  let isFromTypeface = $state(untrack(() => !first));
  let drawn: DrawnSheet | Error | undefined = $state.raw();
  let drawing: Promise<DrawnSheet> | undefined;
  let loads = $state(0);
  onDestroy(editor.pictures.onLoad(() => loads++));

  const cut = $derived(readForm(form, editor.textures));
  const shown = $derived.by(() => {
    void loads;
    if (isFromTypeface)
      return drawn instanceof Error ? undefined : drawn && { font: fontOf(drawn.fields), sheet: drawn.canvas };
    const sheet = editor.pictures.get(fontOf(cut.fields));
    return sheet && { font: fontOf(cut.fields), sheet };
  });

  async function redraw(typeface: Typeface): Promise<void> {
    const mine = (drawing = drawSheet(typeface));
    const result = await mine.catch((error: Error) => error);
    if (mine === drawing) drawn = result;
  }

  function choose(id: string): void {
    font = editor.view.entity(id);
    form = formOf(font?.fields ?? START);
  }

  async function fieldsToSave(): Promise<Fields> {
    if (!isFromTypeface || !drawing) {
      if (cut.error) throw new Error(cut.error);
      return cut.fields;
    }
    const { canvas, fields } = await drawing;
    const texture = freeSheetName(name.trim(), editor.textures);
    await editor.api.addTexture(texture, await pngOf(canvas));
    return new Map([['texture', texture], ...fields]);
  }

  async function save(): Promise<void> {
    // Beforehand, so that a refused name leaves no texture behind.
    refuseFontName(editor.model, editor.revision?.id ?? '', name.trim(), font?.id);
    const fields = await fieldsToSave();
    editor.perform(font ? 'Edit font' : 'New font', (model, revision) =>
      font
        ? changeFont(model, revision, font.id, name.trim(), fields)
        : addFont(model, revision, name.trim(), fields, users),
    );
    if (!font && users.length === 0)
      editor.tell(`Added the font “${name.trim()}”. Name it under Font on a label or a display.`);
  }

  function inspect(): void {
    editor.select(font ? [font.id] : []);
    close();
  }
</script>

<Modal
  title={font ? 'Edit font' : 'New font'}
  description={font
    ? `The change goes into ${editor.revision?.name}, and shows wherever the font is used.`
    : `It is added to ${editor.revision?.name}${users.length > 0 ? ', and given to the selection' : ''}.`}
  action={font ? 'Save font' : 'Create font'}
  widthPx={840}
  submit={save}
  {close}
>
  <div class="sides">
    <div class="side">
      <div class="names">
        {#if font && fonts.length > 1}
          <Labelled label="Font">
            <select class="input" bind:value={() => font?.id ?? '', choose}>
              {#each fonts as each (each.id)}<option value={each.id}>{each.name}</option>{/each}
            </select>
          </Labelled>
        {/if}
        <Labelled label="Name"><input class="input" required spellcheck="false" bind:value={name} /></Labelled>
      </div>
      <div class="segments" role="group" aria-label="Source">
        <button type="button" aria-pressed={isFromTypeface} onclick={() => (isFromTypeface = true)}>
          From a typeface
        </button>
        <button type="button" aria-pressed={!isFromTypeface} onclick={() => (isFromTypeface = false)}>
          From a sheet
        </button>
      </div>
      {#if isFromTypeface}<TypefaceForm onchange={redraw} />{:else}<SheetForm bind:form />{/if}
    </div>
    <div class="side">
      {#if shown}
        <FontPreview {...shown} />
        {#if !isFromTypeface && (cut.error ?? cut.warning)}
          <p class={cut.error ? 'error' : 'warning'} role="status">{cut.error ?? cut.warning}</p>
        {/if}
      {:else if isFromTypeface && drawn instanceof Error}
        <p class="empty" role="status">{drawn.message}</p>
      {:else if !isFromTypeface}
        <p class="empty">Choose the sheet, and it shows here with a box around each character.</p>
      {/if}
    </div>
  </div>
  {#snippet footer()}
    {#if font}<button type="button" class="link" onclick={inspect}>Select it, to reset or delete it</button>{/if}
  {/snippet}
</Modal>

<style>
  .sides {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 420px;
    gap: 20px;
    min-height: 370px;
  }
  .side {
    display: flex;
    flex-direction: column;
    gap: 10px;
  }
  .names {
    display: grid;
    grid-auto-columns: 1fr;
    grid-auto-flow: column;
    gap: 8px;
  }
  .segments {
    align-self: start;
  }
</style>
