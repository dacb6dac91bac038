<script lang="ts">
  import { extentOf } from '$lib/formats/image/compose';
  import { setFields } from '$lib/model/edits/set';
  import type { Entity } from '$lib/model/entity';
  import { framesOf, rectOf, type Point, type Rect } from '$lib/model/placement';
  import type { TextureInfo } from '$lib/model/textures';
  import { asText } from '$lib/model/value';
  import { counted, listed } from '$lib/model/words';
  import { holds } from '$lib/render/mend/mask';
  import { frameAt, frameNames, rowFrom } from '../../artwork/sheet';
  import { getBench } from '../../context';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';
  import Sheet from './Sheet.svelte';

  const MAX_FRAMES = 360;
  const CORNER = { x: 0, y: 0 };

  const props: { objects: readonly Entity[]; texture: TextureInfo; close: () => void } = $props();
  // svelte-ignore state_referenced_locally (a dialog keeps its properties)
  const { objects, texture, close } = props;
  const { editor } = getBench();
  const [first = { fields: new Map() }] = objects;
  const names = objects[0] && frameNames(editor.view, objects[0]);
  const [{ width, height }, given] = [rectOf(first, editor.textures), framesOf(first)];

  let size = $state({ width, height });
  let frames = $state(ofCount(given, names?.length ?? Math.max(1, given.length)));
  let active = $state(0);
  let note = $state('');

  const isSized = $derived([size.width, size.height].every((side) => Number.isInteger(side) && side > 0));
  const nameOf = (index: number): string => names?.[index] ?? `Frame ${index + 1}`;
  const outside = $derived(
    frames.flatMap((frame, index) => (holds(extentOf(texture), { ...frame, ...size }) ? [] : nameOf(index))),
  );

  function ofCount(list: readonly Point[], count: number): { x: number; y: number }[] {
    return Array.from({ length: count }, (_, index) => ({ ...(list[index] ?? CORNER) }));
  }

  function take({ x, y }: Point): void {
    frames[active] = { x, y };
    [active, note] = [(active + 1) % frames.length, ''];
  }

  function pick(point: Point, { altKey }: PointerEvent): void {
    const anchor = frames[Math.max(0, active - 1)] ?? CORNER;
    if (isSized) take(altKey ? point : frameAt(point, anchor, size, texture));
  }

  function draw(rect: Rect): void {
    size = { width: rect.width, height: rect.height };
    take(rect);
  }

  function fill(): void {
    const row = rowFrom(frames[0] ?? CORNER, size, texture, names?.length ?? MAX_FRAMES);
    note = row.length < frames.length ? `The sheet has room for only ${counted(row.length, 'frame')} from there.` : '';
    frames = names ? frames.map((frame, index) => row[index] ?? frame) : ofCount(row, Math.max(1, row.length));
    active = 0;
  }

  function apply(): void {
    const values = Object.entries({ ...size, frames: frames.map(({ x, y }) => [x, y]) });
    const ids = objects.map(({ id }) => id);
    editor.perform('Pick frames', (model, revision) => setFields(model, revision, ids, values));
  }
</script>

<Modal
  title="Frames in {texture.name}"
  description="Click the frame for each position in turn, or drag around one to set the size too. Alt+click ignores the grid."
  action="Use these frames"
  widthPx={900}
  submit={apply}
  {close}
>
  <div class="split">
    <Sheet {texture} colorKey={asText(first.fields.get('color_key'))} onpick={pick} ondraw={draw}>
      {#each frames as { x, y }, index (index)}
        <div
          class={['frame', index === active && 'active']}
          style:--x={x}
          style:--y={y}
          style:--w={size.width}
          style:--h={size.height}
        >
          <span class="clip">{nameOf(index)}</span>
        </div>
      {/each}
    </Sheet>
    <div class="side">
      <div class="line">
        <Labelled label="Width">
          <input class="input" type="number" required min="1" max={texture.width} bind:value={size.width} />
        </Labelled>
        <Labelled label="Height">
          <input class="input" type="number" required min="1" max={texture.height} bind:value={size.height} />
        </Labelled>
        {#if !names}
          <Labelled label="Count">
            <input
              class="input"
              type="number"
              required
              min="1"
              max={MAX_FRAMES}
              value={frames.length}
              onchange={({ currentTarget: input }) =>
                input.validity.valid && ([frames, active] = [ofCount(frames, input.valueAsNumber), 0])}
            />
          </Labelled>
        {/if}
      </div>
      <div class="line">
        <button
          type="button"
          class="button grow"
          title="From the first frame to the right"
          disabled={!isSized}
          onclick={fill}
        >
          Fill a row
        </button>
        <button type="button" class="button grow" onclick={() => frames.reverse()}>Reverse</button>
      </div>
      <div class="scroll" role="group" aria-label="Frames">
        {#each frames as frame, index (index)}
          <div class="line entry" onfocusin={() => (active = index)}>
            <label class="tick grow">
              <input type="radio" name="frame" value={index} bind:group={active} /><span class="clip">
                {nameOf(index)}
              </span>
            </label>
            <input class="input" type="number" required min="0" aria-label="{nameOf(index)} X" bind:value={frame.x} />
            <input class="input" type="number" required min="0" aria-label="{nameOf(index)} Y" bind:value={frame.y} />
          </div>
        {/each}
      </div>
    </div>
  </div>
  {#snippet footer()}
    <p class="warning clip" role="status">
      {note || (outside.length > 0 ? `Beyond the sheet: ${listed(outside)}.` : '')}
    </p>
  {/snippet}
</Modal>

<style>
  .split,
  .line {
    display: flex;
    gap: 6px;
  }
  .side {
    display: flex;
    flex-direction: column;
    gap: 10px;
    width: 230px;
    height: 350px;
    margin-left: 8px;
  }
  .line .button {
    flex: 1;
  }
  .line > :global(div) {
    flex: 1;
  }
  .entry {
    padding-bottom: 4px;
  }
  .entry .input {
    width: 62px;
  }
  .frame {
    position: absolute;
    top: calc(var(--y) * var(--px));
    left: calc(var(--x) * var(--px));
    width: calc(var(--w) * var(--px));
    height: calc(var(--h) * var(--px));
    box-shadow: inset 0 0 0 1px var(--text);
  }
  .frame span {
    position: absolute;
    max-width: 100%;
    padding: 0 4px;
    background: var(--text);
    color: var(--surface);
    font-size: 11px;
    font-weight: 600;
  }
  .active {
    z-index: 1;
    box-shadow: inset 0 0 0 2px var(--accent);
    pointer-events: none;
  }
  .active span {
    background: var(--accent);
    color: var(--on-accent);
  }
</style>
