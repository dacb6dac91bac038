<!-- One panel in preview with nothing around it, for a second screen or a tablet. -->
<script lang="ts">
  import { replaceState } from '$app/navigation';
  import { LIVE_RUN } from '$lib/live/protocol';
  import { asText } from '$lib/model/value';
  import { capitalised } from '$lib/model/words';
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import Maximize from '@lucide/svelte/icons/maximize';
  import Minimize from '@lucide/svelte/icons/minimize';
  import { DropdownMenu } from 'bits-ui';
  import { onMount, untrack } from 'svelte';
  import type { Editor } from '../../editor.svelte';
  import { linkToPanelPage } from '../../link';
  import { Preview } from '../../preview.svelte';
  import { Sharing } from '../../sharing.svelte';
  import Notice from '../Notice.svelte';
  import Interlude from '../ui/Interlude.svelte';
  import Menu from '../ui/Menu.svelte';
  import OperatedCanvas from './OperatedCanvas.svelte';
  import RunState from './RunState.svelte';

  const ARROWS = { left: ArrowLeft, up: ArrowUp, down: ArrowDown, right: ArrowRight };

  const props: { editor: Editor } = $props();
  const { editor } = untrack(() => ({ ...props }));
  const preview = new Preview(editor);
  const sharing = new Sharing(editor, preview);
  const wasLive = editor.run === LIVE_RUN;
  let fullscreenElement: Element | null = $state(null);

  editor.mode = 'preview';
  if (editor.run) sharing.join(editor.run);
  onMount(() => () => sharing.close());

  const ways = $derived(
    Object.entries(ARROWS).map(([direction, Arrow]) => {
      const name = asText(editor.panel?.fields.get(`neighbor.${direction}`));
      return { direction, Arrow, name, panel: editor.view.find('panel', name ?? '') };
    }),
  );

  /** A simulation must not take the live run's place on a screen that nobody is minding. */
  const failure = $derived.by(() => {
    if (wasLive && !editor.run) return 'There is no live run of this revision. The server starts one with --feed.';
    if (editor.mode !== 'preview') return 'This revision has been deleted or renamed.';
    return editor.panel ? undefined : 'There are no panels yet.';
  });

  $effect(() => editor.connection.presence.update({ revision: editor.revision?.id, panel: editor.panel?.id }));
  $effect(() => {
    const link = linkToPanelPage(editor);
    // eslint-disable-next-line svelte/no-navigation-without-resolve -- only the query of the present page changes
    if (!failure) untrack(() => replaceState(link, {}));
  });

  function onkeydown({ key, target, altKey, metaKey }: KeyboardEvent): void {
    if (altKey || metaKey || (target instanceof Element && target.closest('[role=menu], [aria-expanded=true]'))) return;
    const next = ways.find(({ direction }) => key === `Arrow${capitalised(direction)}`);
    if (next?.panel) editor.go({ panel: next.panel });
  }

  function toggleFullScreen(): void {
    const change = fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen();
    change.catch(() => editor.tell('The browser does not allow full screen here.'));
  }
</script>

<svelte:head>
  <title>{[editor.panel?.name, editor.status.name].filter(Boolean).join(' · ')}</title>
</svelte:head>
<svelte:window {onkeydown} />
<svelte:document bind:fullscreenElement />

{#if failure}
  <Interlude {failure} />
{:else}
  <div class="page bright">
    <main class={{ dropped: sharing.isDropped }}>
      <OperatedCanvas {editor} {preview} />
      <Notice {editor} />
    </main>
    <footer>
      <div>
        {#if preview.isLoading}<span class="muted" role="status">Loading mechanics…</span>
        {:else if editor.run}<RunState {sharing} />{:else}<span class="faint">Private run</span>{/if}
      </div>
      <nav aria-label="Panels">
        <!-- All four keep their places, so that a finger can go on tapping the same spot. -->
        {#each ways as { direction, Arrow, name, panel } (direction)}
          <button
            class="icon-button"
            aria-label="Look {direction}"
            title={name}
            disabled={!panel}
            onclick={() => editor.go({ panel })}
          >
            <Arrow size={16} />
          </button>
        {/each}
      </nav>
      <div class="end">
        <Menu look="icon-button">
          {#snippet button()}<span class="clip">{editor.panel?.name}</span><ChevronUp size={13} />{/snippet}
          <p class="caption">{editor.revision?.name}</p>
          {#each editor.panels as { id, name } (id)}
            <DropdownMenu.Item
              class="row"
              style="--row: 40px"
              aria-current={id === editor.panel?.id}
              onSelect={() => editor.go({ panel: id })}
            >
              {name}
            </DropdownMenu.Item>
          {/each}
        </Menu>
        {#if document.fullscreenEnabled}
          <button
            class="icon-button"
            aria-label="Full screen"
            aria-pressed={!!fullscreenElement}
            onclick={toggleFullScreen}
          >
            {#if fullscreenElement}<Minimize size={16} />{:else}<Maximize size={16} />{/if}
          </button>
        {/if}
      </div>
    </footer>
  </div>
{/if}

<style>
  .page {
    position: fixed;
    inset: 0;
    display: flex;
    flex-direction: column;
    background: var(--canvas);
    color: var(--text);
    touch-action: manipulation;
  }
  main {
    position: relative;
    flex: 1;
  }
  .dropped > :global([role='application']) {
    opacity: 0.5;
  }
  /* Beside the panel and not over it, where it could cover a control. */
  footer {
    display: grid;
    grid-template-columns: minmax(max-content, 1fr) auto minmax(0, 1fr);
    align-items: center;
    gap: 8px;
    padding: 0 4px 0 12px;
    --row: 30px;
  }
  footer > * {
    display: flex;
    align-items: center;
  }
  .end {
    justify-content: flex-end;
  }
  .end > :global([aria-haspopup]) {
    flex: 0 1 auto;
    padding: 0 8px;
  }
  @media (pointer: coarse) {
    footer {
      --row: 44px;
    }
  }
  @media (width < 560px) {
    footer {
      grid-template-columns: auto minmax(0, 1fr);
    }
    footer > :first-child {
      grid-column: 1 / -1;
    }
  }
</style>
