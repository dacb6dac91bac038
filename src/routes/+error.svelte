<script lang="ts">
  import { page } from '$app/state';
  import Interlude from '$lib/editor/components/ui/Interlude.svelte';
</script>

<Interlude
  failure={page.status === 404 ? 'There is no such page.' : (page.error?.message ?? 'Something went wrong.')}
/>
