<!-- The spot as it is painted, and both spots as they will be. -->
<script lang="ts">
  import { rectOfPatch } from '$lib/formats/image/compose';
  import { letteringLayer } from '$lib/model/edits/mend';
  import { boundsOf, grown, type Rect } from '$lib/model/placement';
  import { paintBackground } from '$lib/render/paint';
  import type { Mending, Spot } from '../../artwork/mending.svelte';
  import { figuresIn, paintFigures } from '../../artwork/paint-panel';
  import { paintPatch } from '../../artwork/pixels';
  import Enlarged from './Enlarged.svelte';
  import RegionFrame from './RegionFrame.svelte';

  const VIEW_PX = 280;
  const MARGIN_PX = 22;

  const { mending }: { mending: Mending } = $props();
  const { editor, object, old, now, proposal, twin } = $derived(mending);
  const { rect: control } = $derived(old ?? now ?? { rect: { x: 0, y: 0, width: 1, height: 1 } });
  /** The views widen to make room around the frame, but never while it is being dragged. */
  let settled: Rect | undefined = $state.raw();
  const wanted = $derived(grown(boundsOf([settled ?? control, proposal ?? grown(control, 35)]) ?? control, MARGIN_PX));
  const side = $derived(Math.max(VIEW_PX / 2, wanted.width, wanted.height));
  const zoom = $derived(VIEW_PX / side);
  const hasMoved = $derived(
    old?.panel.id !== now?.panel.id || old?.rect.x !== now?.rect.x || old?.rect.y !== now?.rect.y,
  );

  function viewOf({ rect }: Spot): Rect {
    const x = Math.round(rect.x - control.x + wanted.x + (wanted.width - side) / 2);
    const y = Math.round(rect.y - control.y + wanted.y + (wanted.height - side) / 2);
    return { x, y, width: side, height: side };
  }

  function paintMended(context: CanvasRenderingContext2D, spot: Spot): void {
    const { panel } = spot;
    const replaced = [old && twin.mends.Cover?.id, twin.mends.Lettering?.id];
    const figures = figuresIn(editor, panel, viewOf(spot)).filter(({ id }) => !replaced.includes(id));
    const lettering = panel.id === now?.panel.id ? mending.lettering : undefined;
    const layer = lettering ? letteringLayer(editor.view, object, rectOfPatch(lettering), editor.textures) : -Infinity;
    const beneath = figures.filter(({ id, z }) => z <= layer && id !== object.id);
    paintBackground(context, panel, viewOf(spot), editor.pictures.get);
    if (panel.id === old?.panel.id) paintPatch(context, mending.cover);
    paintFigures(context, editor, beneath);
    paintPatch(context, lettering);
    paintFigures(
      context,
      editor,
      figures.filter((figure) => !beneath.includes(figure)),
    );
  }
</script>

{#snippet mended(label: string, spot: Spot)}
  <figure>
    <figcaption>{label}</figcaption>
    <Enlarged {label} rect={viewOf(spot)} {zoom} paint={(context) => paintMended(context, spot)} />
  </figure>
{/snippet}

<div class="views">
  {#if old && mending.region}
    <figure>
      <figcaption>
        As painted
        {#if mending.region !== proposal}
          <button type="button" class="link" onclick={() => (settled = mending.region = proposal)}>
            Reset the frame
          </button>
        {/if}
      </figcaption>
      <Enlarged
        label="As painted"
        rect={viewOf(old)}
        {zoom}
        paint={(context) => paintBackground(context, old.panel, viewOf(old), editor.pictures.get)}
      >
        <RegionFrame
          region={mending.region}
          within={viewOf(old)}
          {zoom}
          onchange={(next) => (mending.region = next)}
          onsettle={() => (settled = mending.region)}
        />
      </Enlarged>
    </figure>
    {#if hasMoved}{@render mended('Old spot, mended', old)}{/if}
  {/if}
  {#if now}{@render mended(old && hasMoved ? 'New spot, mended' : 'Mended', now)}{/if}
</div>

<style>
  .views {
    display: flex;
    justify-content: center;
    gap: 12px;
  }
  figure {
    margin: 0;
  }
  figcaption {
    display: flex;
    justify-content: space-between;
    padding-bottom: 4px;
    font-weight: 500;
  }
</style>
