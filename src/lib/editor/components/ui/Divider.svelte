<script lang="ts">
  import { PaneResizer } from 'paneforge';

  const { label }: { label: string } = $props();
</script>

<PaneResizer aria-label={label}>
  {#snippet child({ props })}<div {...props} class="divider"></div>{/snippet}
</PaneResizer>

<style>
  .divider {
    position: relative;
    z-index: 2;
    flex: 0 0 1px;
    outline: none;
    background: var(--line);
  }
  .divider::after {
    position: absolute;
    inset: -3px;
    content: '';
  }
  .divider:hover,
  .divider:focus-visible,
  .divider:global([data-active]) {
    background: var(--accent);
  }
</style>
