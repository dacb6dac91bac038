<script lang="ts">
  import '@fontsource-variable/inter/wght.css';
  import '@fontsource/jost/latin-500.css';
  import '../app.css';
  import { theme } from '$lib/editor/theme.svelte';
  import type { Snippet } from 'svelte';

  const { children }: { children: Snippet } = $props();
  theme.start();
</script>

{@render children()}
