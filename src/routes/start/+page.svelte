<script lang="ts">
  import StartPage from '$lib/editor/components/start/StartPage.svelte';
</script>

<StartPage />
