<script lang="ts">
  import { page } from '$app/state';
  import ProjectPage from '$lib/editor/components/ProjectPage.svelte';
  import Workbench from '$lib/editor/components/Workbench.svelte';

  const project = $derived(page.params.project ?? '');
</script>

{#key project}
  <ProjectPage {project}>
    {#snippet children(editor)}<Workbench {editor} {project} />{/snippet}
  </ProjectPage>
{/key}
