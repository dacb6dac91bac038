<script lang="ts">
  import { replaceState } from '$app/navigation';
  import { Pane, PaneGroup } from 'paneforge';
  import { onMount, untrack } from 'svelte';
  import { innerWidth } from 'svelte/reactivity/window';
  import { Aids } from '../aids.svelte';
  import { Watches } from '../bench/watches.svelte';
  import { Viewport } from '../canvas/viewport.svelte';
  import { View3d } from '../cockpit/view3d.svelte';
  import { ARROW_COMMANDS, COMMANDS } from '../commands/basic';
  import { runShortcut } from '../commands/shortcuts';
  import { Comments } from '../comments/comments.svelte';
  import { Comparison } from '../comparison.svelte';
  import { setBench } from '../context';
  import { Diagram } from '../diagram/diagram.svelte';
  import type { Editor } from '../editor.svelte';
  import { Following } from '../following.svelte';
  import { Visit } from '../history/visit.svelte';
  import { Importing } from '../importing.svelte';
  import { closeIn } from '../jump';
  import { later } from '../later.svelte';
  import { linkTo } from '../link';
  import { Preview } from '../preview.svelte';
  import CanvasArea from './CanvasArea.svelte';
  import OpenDialog from './dialogs/OpenDialog.svelte';
  import DrawerBar from './drawer/DrawerBar.svelte';
  import Inspector from './inspector/Inspector.svelte';
  import Sidebar from './sidebar/Sidebar.svelte';
  import TopBar from './TopBar.svelte';
  import Divider from './ui/Divider.svelte';
  import UnsavedWork from './UnsavedWork.svelte';

  const props: { editor: Editor; project: string } = $props();
  const { editor, project } = untrack(() => ({ ...props }));
  const viewport = new Viewport();
  const preview = new Preview(editor);
  const bench = setBench({
    editor,
    viewport,
    preview,
    watches: new Watches(preview),
    visit: new Visit(editor),
    importing: new Importing(editor),
    diagram: new Diagram(editor, preview),
    view3d: new View3d(editor),
    comparison: new Comparison(editor, viewport),
    aids: new Aids(editor, project),
    comments: new Comments(editor, viewport),
    following: new Following(editor, viewport),
    get commands() {
      return later.ALL_COMMANDS ?? [...Object.values(COMMANDS), ...ARROW_COMMANDS];
    },
  });

  /** The panes count in percent, but what they hold needs a width in pixels. */
  const share = (widthPx: number): number => Math.min(30, (100 * widthPx) / (innerWidth.current ?? widthPx));
  let left: ReturnType<typeof Pane> | undefined = $state();
  let right: ReturnType<typeof Pane> | undefined = $state();

  /** What cannot be seen must not take the keyboard. */
  const folded = $state({ left: false, right: false });

  function fold(pane: ReturnType<typeof Pane> | undefined): void {
    if (pane?.isCollapsed()) pane.expand();
    else pane?.collapse();
  }

  /** Browsers limit how often the address may change, and a held key changes the selection faster than that. */
  const ADDRESS_DELAY_MS = 200;
  const link = $derived(linkTo(editor, bench.comments.open));
  const shown = $derived(editor.cockpit ?? editor.panel);
  const place = $derived(`${editor.revision?.name} ${shown?.type} ${shown?.name}`);
  // eslint-disable-next-line svelte/no-navigation-without-resolve -- only the query of the present page changes
  const showAddress = (): void => untrack(() => replaceState(link, {}));
  $effect(() => {
    void place;
    showAddress();
  });
  $effect(() => {
    void link;
    const timer = setTimeout(showAddress, ADDRESS_DELAY_MS);
    return () => clearTimeout(timer);
  });

  onMount(() => void closeIn(bench));

  $effect(() =>
    editor.connection.presence.update({
      revision: editor.revision?.id,
      panel: shown?.id,
      selection: editor.selectedIds,
    }),
  );
</script>

<svelte:head>
  <title>{[shown?.name, editor.status.name, 'Panelwright'].filter(Boolean).join(' · ')}</title>
</svelte:head>
<svelte:window onkeydown={(event) => runShortcut(bench, bench.commands, event)} onstorage={() => bench.aids.load()} />

<div class="workbench">
  <TopBar />
  {#if editor.status.fault}<p class="fault" role="alert">
      {editor.status.fault} Edits are kept, and can be exported once that is mended.
    </p>{/if}
  <PaneGroup direction="vertical" autoSaveId="panelwright.rows.v1" class="scroll">
    <Pane id="work" order={1} minSize={25} defaultSize={73}>
      <PaneGroup direction="horizontal" autoSaveId="panelwright.columns.v1">
        <Pane
          bind:this={left}
          id="sidebar"
          inert={folded.left}
          onResize={(size) => (folded.left = size === 0)}
          order={1}
          defaultSize={share(264)}
          minSize={share(248)}
          maxSize={35}
          collapsible
        >
          <Sidebar />
        </Pane>
        <Divider label="Resize the sidebar" />
        <Pane id="canvas" order={2}><CanvasArea /></Pane>
        <Divider label="Resize the inspector" />
        <Pane
          bind:this={right}
          id="inspector"
          inert={folded.right}
          onResize={(size) => (folded.right = size === 0)}
          order={3}
          defaultSize={share(290)}
          minSize={share(264)}
          maxSize={35}
          collapsible
        >
          {#if editor.mode === 'preview'}
            <later.Readout />
          {:else if editor.mode === 'compare'}
            <later.DifferenceList />
          {:else if editor.showsGraph && editor.revision}
            {#key editor.revision.id}<later.RevisionInspector revision={editor.revision} />{/key}
          {:else}
            <Inspector />
          {/if}
        </Pane>
      </PaneGroup>
    </Pane>
    {#if editor.drawer}
      <Divider label="Resize the drawer" />
      <Pane id="drawer" order={2} minSize={12} defaultSize={27}><later.Drawer /></Pane>
    {/if}
  </PaneGroup>
  <DrawerBar foldLeft={() => fold(left)} foldRight={() => fold(right)} />
</div>

<UnsavedWork />
<OpenDialog />

<style>
  .workbench {
    display: flex;
    flex-direction: column;
    height: 100vh;
    overflow: hidden;
    background: var(--surface);
  }
  /* The browser then keeps each pane's painting while the canvas changes. */
  .workbench :global([data-pane]) {
    isolation: isolate;
  }
  .fault {
    padding: 6px 12px;
    background: color-mix(in srgb, var(--error) 22%, var(--surface));
  }
</style>
