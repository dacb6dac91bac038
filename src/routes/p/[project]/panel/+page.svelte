<script lang="ts">
  import { page } from '$app/state';
  import ProjectPage from '$lib/editor/components/ProjectPage.svelte';
  import PanelPage from '$lib/editor/components/runs/PanelPage.svelte';
</script>

{#key page.params.project}
  <ProjectPage project={page.params.project ?? ''} opensInPreview>
    {#snippet children(editor)}<PanelPage {editor} />{/snippet}
  </ProjectPage>
{/key}
