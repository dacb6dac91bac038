<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { joinProject } from '$lib/editor/api';
  import Interlude from '$lib/editor/components/ui/Interlude.svelte';
  import { onMount } from 'svelte';

  let failure: string | undefined = $state();

  async function join(): Promise<void> {
    failure = undefined;
    try {
      // Chat programs and people's sentences add brackets and full stops to a link.
      const project = await joinProject(/[\w-]+/.exec(location.hash)?.[0] ?? '');
      // In its place, so that the token does not stay in the address bar or behind Back.
      await goto(resolve('/p/[project]', { project }), { replaceState: true });
    } catch (error) {
      failure = (error as Error).message;
    }
  }

  onMount(() => void join());
</script>

<svelte:window onhashchange={join} />
<Interlude {failure} />
