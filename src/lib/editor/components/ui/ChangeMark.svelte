<!-- Added, changed and removed each have one colour and one shape everywhere. -->
<script lang="ts">
  import { CHANGE_SIGNS, type ChangeName } from '../../change-signs';

  /** A hollow mark is for a change that is inherited. An empty title is for one that has its word beside it. */
  const { change, title, isHollow }: { change: ChangeName; title?: string; isHollow?: boolean } = $props();
</script>

<svg
  width="10"
  height="10"
  role="img"
  aria-hidden={title === ''}
  aria-label={title ?? change}
  style:color="var(--{change})"
>
  <title>{title ?? change}</title>
  <path d={CHANGE_SIGNS[change]} fill="currentColor" stroke="currentColor" stroke-width="2" />
  {#if isHollow}<path d={CHANGE_SIGNS[change]} fill="var(--surface)" />{/if}
</svg>
