<script lang="ts">
  import type { RunningImport } from '$lib/collab/protocol';
  import { getBench } from '../../context';

  const { running }: { running: RunningImport } = $props();
  const { editor } = getBench();
  const { vessel, by, step, share } = $derived(running);
  const title = $derived(`${by === editor.you.name ? 'Importing' : `${by} is importing`} the ${vessel.label}`);
</script>

<div>
  <p role="status">{title}</p>
  <span class="faint">{Math.floor(share * 100)}%</span>
  <progress value={share} aria-label={title}></progress>
  <span class="muted clip step">{step}</span>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 6px;
    width: 100%;
  }
  p {
    font-weight: 600;
  }
  progress,
  .step {
    grid-column: 1 / -1;
  }
  progress {
    width: 100%;
    height: 6px;
    overflow: hidden;
    border: 0;
    border-radius: 3px;
    background: var(--line);
    appearance: none;
  }
  progress::-webkit-progress-bar {
    background: none;
  }
  progress::-webkit-progress-value {
    background: var(--accent);
  }
  progress::-moz-progress-bar {
    background: var(--accent);
  }
</style>
