<script lang="ts">
  import { catalog } from '$lib/catalog';
  import { CALIBRATION, calibrationFault } from '$lib/kinds/meters/calibration';
  import { NEEDLE_ONLY } from '$lib/kinds/meters/meter';
  import { clampTo, scaleOf, type Scale } from '$lib/kinds/meters/scale';
  import { positionOf, type Track } from '$lib/kinds/meters/track';
  import { setFields } from '$lib/model/edits/set';
  import type { Entity } from '$lib/model/entity';
  import { asPairs, type Value } from '$lib/model/value';
  import { figureOf } from '$lib/render/figure';
  import { drawingOf } from '$lib/render/paint';
  import X from '@lucide/svelte/icons/x';
  import { onDestroy, tick, untrack } from 'svelte';
  import { marksFault, settle, tableOf, tidy, type Mark } from '../../calibrate';
  import { getBench } from '../../context';
  import Modal from '../ui/Modal.svelte';
  import ScaleView from './ScaleView.svelte';

  const { gauge, track, close }: { gauge: Entity; track: Track; close: () => void } = $props();
  const { editor } = getBench();
  const listId = $props.id();

  const saved = untrack(() => figureOf(editor.view, gauge, editor.textures, catalog));
  const wasNeedleOnly = saved.placement.get(NEEDLE_ONLY) === true;
  let made = 0;
  let marks: Mark[] = $state(
    asPairs(saved.placement.get(CALIBRATION)).map(([reading, position]) => ({
      id: made++,
      reading,
      position,
      isBearing: false,
    })),
  );
  let isNeedleOnly = $state(wasNeedleOnly);
  let newRange: Scale | undefined = $state();
  let tried: number | null = $state(scaleOf(saved.control).min);
  let loads = $state(0);
  let view: { focus(): void } | undefined = $state();
  onDestroy(editor.pictures.onLoad(() => loads++));

  const direction = untrack(() => {
    const plain = drawingOf(saved, 0, editor.pictures.get);
    return track.even(plain, 1) < track.even(plain, 0) ? -1 : 1;
  });
  const placed = $derived(settle(marks, direction));
  const table = $derived(tableOf(placed));
  const isSound = $derived(!calibrationFault(table));
  const range = $derived(newRange ?? scaleOf(saved.control));
  const covered = $derived({ min: table[0]?.[0] ?? 0, max: table.at(-1)?.[0] ?? 0 });
  const figure = $derived({
    ...saved,
    placement: new Map<string, Value>([...saved.placement, [CALIBRATION, table], [NEEDLE_ONLY, isNeedleOnly]]),
    control: new Map([...saved.control, ...Object.entries(range)]),
  });
  const reading = $derived(clampTo(range, tried ?? range.min));
  const drawing = $derived.by(() => {
    void loads;
    return drawingOf(figure, reading, editor.pictures.get);
  });
  const unit = $derived(track.unit === 'px' ? ' px' : track.unit);

  async function add(position: number | null): Promise<void> {
    // A second click before a value is typed corrects the first.
    const mark = marks.find((each) => each.reading === null) ?? { id: made++, reading: null };
    const placing = { position, isBearing: position !== null && track.unit === '°' };
    marks = [...marks.filter(({ id }) => id !== mark.id), { ...mark, ...placing }];
    await tick();
    document.getElementById(`${listId}-${mark.id}`)?.focus();
  }

  let hasBegun = false;
  /** A dialog puts the cursor in its first field, but here the work begins on the scale. */
  function beginAtScale(): void {
    if (hasBegun) return;
    hasBegun = true;
    view?.focus();
  }

  function backToScale(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    view?.focus();
  }

  function save(): void {
    const fault = marksFault(marks);
    if (fault) throw new Error(fault);
    const values: [string, Value | undefined][] = [[CALIBRATION, table.length > 0 ? table : undefined]];
    if (isNeedleOnly !== wasNeedleOnly) values.push([NEEDLE_ONLY, isNeedleOnly]);
    editor.perform('Calibrate', (model, revision) => [
      ...setFields(model, revision, [gauge.id], values),
      ...(newRange ? setFields(model, revision, [saved.stateId], Object.entries(newRange)) : []),
    ]);
  }
</script>

<Modal
  title="Calibrate {gauge.name}"
  description="Click a printed tick and type its value. Or move along the scale with the arrow keys, and press Enter."
  action="Save calibration"
  widthPx={860}
  submit={save}
  {close}
>
  <div class="sides" onfocusin={beginAtScale}>
    <ScaleView bind:this={view} {figure} {drawing} {track} {marks} onpick={add} />
    <div class="column">
      {#if gauge.specs.has(NEEDLE_ONLY) && !gauge.fields.has('texture')}
        <label class="tick">
          <input type="checkbox" bind:checked={isNeedleOnly} />The scale is printed on the panel
        </label>
      {/if}
      <div class="point muted" aria-hidden="true"><span>Value</span><span>Position, {track.unit}</span></div>
      <ul class="scroll" aria-label="Points">
        {#each marks as mark, index (mark.id)}
          {const isRepeated = $derived(
            mark.reading !== null && marks.some((other) => other !== mark && other.reading === mark.reading),
          )}
          <li class="point">
            <input
              id="{listId}-{mark.id}"
              class="input"
              type="number"
              step="any"
              aria-label="Value {index + 1}"
              aria-invalid={isRepeated}
              bind:value={mark.reading}
              onkeydown={backToScale}
            />
            <input
              class="input"
              type="number"
              step="any"
              aria-label="Position {index + 1}"
              bind:value={
                () => (mark.isBearing ? placed.find(({ id }) => id === mark.id) : undefined)?.position ?? mark.position,
                (position) => Object.assign(mark, { position, isBearing: false })
              }
              onkeydown={backToScale}
            />
            <button
              type="button"
              class="icon-button"
              aria-label="Remove point {index + 1}"
              onclick={() => {
                marks = marks.filter(({ id }) => id !== mark.id);
                view?.focus();
              }}
            >
              <X size={13} />
            </button>
          </li>
        {:else}
          <li class="faint">
            No points yet, so the needle moves evenly. Mark both ends, and wherever the spacing changes.
          </li>
        {/each}
        <li><button type="button" class="link" onclick={() => add(null)}>Type a point</button></li>
      </ul>
      {#if isSound && (covered.min > range.min || covered.max < range.max)}
        <p class="warning" role="status">
          The gauge reads from {range.min} to {range.max}, which these points do not cover.
          <button type="button" class="link" onclick={() => (newRange = covered)}>
            Make it read {covered.min} to {covered.max}
          </button>
        </p>
      {/if}
      <div class="try">
        <label for="{listId}-try">Try a value</label>
        <input
          id="{listId}-try"
          class="input"
          type="number"
          step="any"
          bind:value={tried}
          onkeydown={(event) => event.key === 'Enter' && event.preventDefault()}
        />
        <input
          type="range"
          aria-label="Sweep the range"
          min={range.min}
          max={range.max}
          step={(range.max - range.min) / 200}
          bind:value={() => reading, (value) => (tried = Number(value.toPrecision(6)))}
        />
        <output class="muted" aria-label="Result">
          {tried === null || tried === reading ? reading : `${tried} is off the scale, and`} draws at {tidy(
            positionOf(track, drawing),
          )}{unit}
        </output>
      </div>
    </div>
  </div>
</Modal>

<style>
  .sides {
    display: flex;
    gap: 16px;
  }
  .column {
    flex: 1;
    gap: 6px;
    min-width: 200px;
    height: 400px;
  }
  .point {
    display: grid;
    grid-template-columns: 1fr 1fr var(--row);
    gap: 4px;
  }
  li {
    margin-bottom: 4px;
  }
  .try {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: center;
    gap: 6px;
    padding-top: 10px;
    border-top: 1px solid var(--line);
  }
  .try label {
    font-weight: 500;
  }
  .try [type='range'],
  output {
    grid-column: 1 / 3;
  }
</style>
