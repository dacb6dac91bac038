<script lang="ts">
  import { page } from '$app/state';
  import ProjectPage from '$lib/editor/components/ProjectPage.svelte';
</script>

{#key page.params.project}
  <ProjectPage project={page.params.project ?? ''} />
{/key}
