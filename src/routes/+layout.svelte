<script lang="ts">
  import '@fontsource-variable/inter/wght.css';
  import '@fontsource/jost/latin-500.css';
  import '../app.css';
  import type { Snippet } from 'svelte';

  const { children }: { children: Snippet } = $props();
</script>

{@render children()}
