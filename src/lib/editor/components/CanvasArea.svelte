<script lang="ts">
  import { PROJECT_COMMANDS } from '../commands/project';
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

  const bench = getBench();
  const { editor, aids, comments } = bench;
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
    <div class="welcome">
      <h1>
        {editor.status.isCheckout && !editor.revision
          ? 'This checkout has no panel files yet'
          : 'There are no panels yet'}
      </h1>
      <p class="muted">A panel is one view of the cockpit: its artwork, with the controls on it.</p>
      <button class="button primary" disabled={!editor.mayEdit} onclick={() => PROJECT_COMMANDS.newPanel.run(bench)}>
        Create the first panel
      </button>
    </div>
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
  .welcome {
    position: absolute;
    inset: 0;
    display: grid;
    place-content: center;
    justify-items: center;
    gap: 8px;
  }
  .spoken {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
  h1 {
    font-size: 15px;
    font-weight: 600;
  }
  button {
    margin-top: 8px;
  }
</style>
