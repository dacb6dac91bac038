<script lang="ts">
  import '@fontsource-variable/inter/wght.css';
  import '@fontsource/jost/latin-500.css';
  import '../app.css';
  import { startTheme } from '$lib/editor/theme';
  import type { Snippet } from 'svelte';

  const { children }: { children: Snippet } = $props();
  startTheme();
</script>

{@render children()}
