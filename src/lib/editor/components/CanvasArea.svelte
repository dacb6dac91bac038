<script lang="ts">
  import { getBench } from '../context';
  import { OpenRevision } from '../open-revision.svelte';
  import Canvas from './Canvas.svelte';
  import CanvasMenu from './commands/CanvasMenu.svelte';
  import Pins from './comments/Pins.svelte';
  import CompareView from './compare/CompareView.svelte';
  import SystemDiagram from './diagram/SystemDiagram.svelte';
  import RevisionGraph from './graph/RevisionGraph.svelte';
  import AbsenceNotice from './history/AbsenceNotice.svelte';
  import Notice from './Notice.svelte';
  import FollowFrame from './people/FollowFrame.svelte';
  import ToolStrip from './ToolStrip.svelte';
  import Welcome from './Welcome.svelte';

  const { editor, aids, comments } = getBench();
  const subject = new OpenRevision(editor);
</script>

<main>
  {#if editor.mode === 'compare'}
    <CompareView />
  {:else}
    <div inert={editor.showsGraph || editor.showsDiagram}>
      <Canvas {subject} id="panel-canvas" label="Panel canvas" />
    </div>
  {/if}
  {#if editor.showsGraph}
    <RevisionGraph />
  {:else if editor.showsDiagram}
    <SystemDiagram />
  {:else if editor.panel}
    <ToolStrip />
  {:else}
    <Welcome />
  {/if}
  {#if comments.isCanvasInSight}<Pins />{/if}
  <FollowFrame />
  <!-- A list of one, so that the menu keeps its place until it has gone. -->
  {#each aids.menuAt ? [aids.menuAt] : [] as at (at)}<CanvasMenu {at} />{/each}
  <p id="canvas-keys" hidden>N selects the next object, and Ctrl with an arrow a neighbour. ? lists all keys.</p>
  <p class="spoken" aria-live="polite">{aids.announcement}</p>
  <AbsenceNotice />
  <Notice />
</main>

<style>
  main {
    position: relative;
    height: 100%;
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
