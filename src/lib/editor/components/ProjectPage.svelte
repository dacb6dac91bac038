<!-- Connects to a project, and shows its children once its document has arrived. -->
<script lang="ts">
  import { catalog } from '$lib/catalog';
  import { OfflineCopy } from '$lib/collab/offline/offline-copy';
  import { LETTERING_FAMILY } from '$lib/kinds/lettering';
  import { onMount, type Snippet } from 'svelte';
  import { ProjectApi } from '../api';
  import { prepareDecoder } from '../canvas/pictures';
  import { Editor } from '../editor.svelte';
  import { loadLater } from '../later.svelte';
  import { selectLinked } from '../link';
  import Interlude from './ui/Interlude.svelte';

  interface Props {
    project: string;
    /** A page that opens in preview waits for the later parts, since the simulation is one of them. */
    opensInPreview?: boolean;
    children: Snippet<[Editor]>;
  }
  const { project, opensInPreview, children }: Props = $props();
  let editor: Editor | undefined = $state.raw();
  let failure: string | undefined = $state();

  async function open(): Promise<Editor> {
    const api = new ProjectApi(project);
    const query = new URL(location.href).searchParams;
    prepareDecoder();
    // A canvas does not wait for a font, and tiles that were painted without it would stay so.
    const lettering = document.fonts.load(`500 12px ${LETTERING_FAMILY}`).catch(() => []);
    const offline = await OfflineCopy.open({
      origin: location.origin,
      project,
      catalog,
      fetchInfo: () => api.info(),
    });
    await lettering;
    if (opensInPreview || query.get('run')) await loadLater();
    const opened = new Editor(offline, api, {
      revisionName: query.get('revision') ?? undefined,
      panelName: query.get('panel') ?? undefined,
      cockpitName: query.get('cockpit') ?? undefined,
    });
    selectLinked(opened, query);
    opened.run = query.get('run') || undefined;
    if (opened.run) opened.mode = 'preview';
    return opened;
  }

  onMount(() => {
    const opening = open().then(
      (opened) => (editor = opened),
      (error: Error) => void (failure = error.message),
    );
    return () => void opening.then((opened) => opened?.close());
  });
</script>

<svelte:document onvisibilitychange={() => document.hidden && editor?.offline.flush()} />

{#if editor}{@render children(editor)}{:else}<Interlude {failure} />{/if}
