<script lang="ts">
  import { getBench } from '../context';
  import { later } from '../later.svelte';
  import { OpenRevision } from '../open-revision.svelte';
  import Canvas from './Canvas.svelte';
  import Notice from './Notice.svelte';
  import FollowFrame from './people/FollowFrame.svelte';
  import ToolStrip from './ToolStrip.svelte';

  const { editor, aids, comments, view3d } = getBench();
  const subject = new OpenRevision(editor);
</script>

<main>
  {#if editor.mode === 'compare'}
    <later.CompareView />
  {:else}
    <div inert={editor.showsGraph || editor.showsDiagram || !!editor.cockpit}>
      <Canvas {subject} id="panel-canvas" label="Panel canvas" />
    </div>
  {/if}
  {#if editor.showsGraph}
    <later.RevisionGraph />
  {:else if editor.showsDiagram}
    <later.SystemDiagram />
  {:else if editor.cockpit}
    <div class="cockpit">
      {#key editor.cockpit.id}<view3d.parts.CockpitView id={editor.cockpit.id} />{/key}
    </div>
    <ToolStrip />
  {:else if editor.panel}
    <ToolStrip />
  {:else}
    <later.Welcome />
  {/if}
  {#if comments.isCanvasInSight && (comments.pins.length > 0 || comments.open)}<later.Pins />{/if}
  <FollowFrame />
  <!-- A list of one, so that the menu keeps its place until it has gone. -->
  {#each aids.menuAt ? [aids.menuAt] : [] as at (at)}<later.CanvasMenu {at} />{/each}
  <p id="canvas-keys" hidden>N selects the next object, and Ctrl with an arrow a neighbour. ? lists all keys.</p>
  <p class="spoken" aria-live="polite">{aids.announcement}</p>
  <later.AbsenceNotice />
  <Notice />
</main>

<style>
  main {
    position: relative;
    height: 100%;
    background: var(--canvas);
  }
  .cockpit {
    position: absolute;
    inset: 0;
    background: var(--canvas);
  }
  .spoken {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
</style>
