<script lang="ts">
  import { clip } from '$lib/model/edits/clipping';
  import { Copier } from '$lib/model/edits/copies';
  import { gridOffsets, repeat } from '$lib/model/edits/paste';
  import type { FieldSpec } from '$lib/model/fields';
  import { boundsOf, rectOf, type Rect } from '$lib/model/placement';
  import { counted } from '$lib/model/words';
  import { selectedObjects } from '../../commands/command';
  import { getBench } from '../../context';
  import { addCopies } from '../../copying';
  import { parseField } from '../../field-text';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';

  const { close }: { close: () => void } = $props();
  const { editor } = getBench();

  const MAX_OBJECTS = 2000;
  const NAMES_SHOWN = 60;
  const GAP_PX = 16;
  const COUNT: FieldSpec = {
    key: '',
    label: '',
    help: '',
    type: 'integer',
    required: 'always',
    min: 1,
    max: MAX_OBJECTS,
  };
  const PITCH: FieldSpec = { ...COUNT, type: 'number', min: -16384, max: 16384 };
  const FIELDS = [
    ['Columns', COUNT],
    ['Column pitch', PITCH],
    ['Rows', COUNT],
    ['Row pitch', PITCH],
  ] as const;

  const originals = selectedObjects({ editor });
  const ids = originals.map(({ id }) => id);
  const clipping = clip(editor.view, ids);
  const rects = originals.map((entity) => rectOf(entity, editor.textures));
  const bounds = boundsOf(rects) ?? { x: 0, y: 0, width: 0, height: 0 };
  const panel = editor.panel ? rectOf(editor.panel, editor.textures) : bounds;
  const others = editor.view.objectsOf(editor.panel?.id ?? '').slice(0, MAX_OBJECTS);

  const typed = $state([2, bounds.width + GAP_PX, 1, bounds.height + GAP_PX].map(String));
  let typedName = $state('');
  const firstName = $derived(typedName.trim() || undefined);
  const parsed = $derived(FIELDS.map(([, spec], index) => parseField(spec, typed[index] ?? '')));
  const [columns = 1, x = 0, rows = 1, y = 0] = $derived(
    parsed.map((each) => ('value' in each ? Number(each.value) : 1)),
  );

  const fault = $derived.by(() => {
    for (const [index, each] of parsed.entries()) if ('fault' in each) return `${FIELDS[index]?.[0]}: ${each.fault}`;
    if ((columns * rows - 1) * ids.length > MAX_OBJECTS) return `That is more than ${MAX_OBJECTS} new objects.`;
    return (columns > 1 && x === 0) || (rows > 1 && y === 0) ? 'With a pitch of 0, the copies hide each other.' : '';
  });
  const offsets = $derived(fault ? [] : gridOffsets(columns, rows, { x, y }));
  const copies = $derived(
    offsets.flatMap((by) => rects.map((rect) => ({ ...rect, x: rect.x + by.x, y: rect.y + by.y }))),
  );
  const isOutside = (rect: Rect): boolean =>
    rect.x < 0 || rect.y < 0 || rect.x + rect.width > panel.width || rect.y + rect.height > panel.height;
  const outside = $derived(copies.filter(isOutside).length);
  const extent = $derived(boundsOf([panel, ...copies]) ?? panel);
  const names = $derived.by(() => {
    const copier = new Copier(editor.view.model, editor.revision?.id ?? '', editor.panel?.id ?? '', clipping, {
      firstName,
    });
    return offsets.flatMap(() => copier.next().flatMap(({ type, name }) => (type === 'object' ? name : [])));
  });

  function submit(): void {
    if (addCopies(editor, 'Repeat', (model, to) => repeat(model, to, clipping, offsets, firstName)))
      editor.select([...ids, ...editor.selectedIds]);
  }
</script>

<Modal
  title="Repeat {originals.length === 1 ? originals[0]?.name : counted(originals.length, 'object')}"
  description="Columns and rows include the original. Each copy gets a control of its own."
  action="Add {copies.length === 1 ? '1 object' : `${copies.length} objects`}"
  disabled={copies.length === 0}
  widthPx={520}
  {submit}
  {close}
>
  <div class="numbers">
    {#each FIELDS as [label], index (label)}
      <Labelled {label}>
        <input
          class="input"
          autocomplete="off"
          aria-invalid={'fault' in (parsed[index] ?? {})}
          bind:value={typed[index]}
          onfocus={({ currentTarget }) => currentTarget.select()}
        />
      </Labelled>
    {/each}
  </div>
  {#if originals.length === 1}
    <Labelled label="Name of the first copy">
      <input class="input" spellcheck="false" autocomplete="off" placeholder={names[0]} bind:value={typedName} />
    </Labelled>
  {/if}
  <svg viewBox="{extent.x} {extent.y} {extent.width} {extent.height}" role="img" aria-label="Where the copies go">
    <rect class="panel" {...panel} />
    {#each others as other (other.id)}
      <rect class={ids.includes(other.id) ? 'original' : 'other'} {...rectOf(other, editor.textures)} />
    {/each}
    {#each copies as copy, index (index)}<rect class={['copy', isOutside(copy) && 'outside']} {...copy} />{/each}
  </svg>
  <div class="result" role="status" aria-label="New names">
    {#if fault}
      <p class="error">{fault}</p>
    {:else}
      {#if outside > 0}<p class="warning">{counted(outside, 'object')} would not fit on the panel.</p>{/if}
      <p class="mono muted">
        {(names.length > NAMES_SHOWN ? [...names.slice(0, NAMES_SHOWN - 1), '…', names.at(-1)] : names).join(', ')}
      </p>
    {/if}
  </div>
</Modal>

<style>
  .numbers {
    display: grid;
    grid-template-columns: repeat(4, 1fr);
    gap: 8px;
  }
  svg {
    width: 100%;
    height: 190px;
    overflow: visible;
  }
  rect {
    vector-effect: non-scaling-stroke;
  }
  .panel {
    fill: var(--canvas);
    stroke: var(--line-strong);
  }
  .other {
    fill: var(--line-strong);
    opacity: 0.5;
  }
  .original {
    fill: var(--accent);
  }
  .copy {
    fill: var(--accent-soft);
    stroke: var(--accent);
  }
  .outside {
    fill: none;
    stroke: var(--warning);
  }
  .result {
    min-height: 52px;
    overflow-wrap: anywhere;
  }
</style>
