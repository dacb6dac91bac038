<!-- Added, changed and removed each have one colour and one shape everywhere. -->
<script lang="ts">
  const { change, title }: { change: 'added' | 'changed' | 'removed'; title?: string } = $props();
  const SHAPES = { added: 'M5 1v8M1 5h8', changed: 'M5 2.5 7.5 5 5 7.5 2.5 5Z', removed: 'M1 5h8' };
</script>

<svg width="10" height="10" role="img" aria-label={title ?? change} style:color="var(--{change})">
  <title>{title ?? change}</title>
  <path d={SHAPES[change]} fill="currentColor" stroke="currentColor" stroke-width="2" />
</svg>
