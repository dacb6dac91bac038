<script lang="ts">
  import Diff from '@lucide/svelte/icons/diff';
  import Magnet from '@lucide/svelte/icons/magnet';
  import MessageCircle from '@lucide/svelte/icons/message-circle';
  import Minus from '@lucide/svelte/icons/minus';
  import Click from '@lucide/svelte/icons/mouse-pointer-click';
  import Plus from '@lucide/svelte/icons/plus';
  import Redo from '@lucide/svelte/icons/redo-2';
  import Ruler from '@lucide/svelte/icons/ruler';
  import Scan from '@lucide/svelte/icons/scan';
  import Trash from '@lucide/svelte/icons/trash';
  import Undo from '@lucide/svelte/icons/undo-2';
  import Workflow from '@lucide/svelte/icons/workflow';
  import { COMMANDS } from '../commands/basic';
  import { COMMENT_COMMANDS } from '../commands/comments';
  import { SYSTEM_COMMANDS } from '../commands/systems';
  import { VIEW_COMMANDS } from '../commands/view';
  import { getBench } from '../context';
  import { later } from '../later.svelte';
  import CommandButton from './ui/CommandButton.svelte';

  const { editor, viewport, view3d } = getBench();
</script>

<div class="strip" role="toolbar" aria-label="Canvas">
  {#if editor.mode === 'edit'}
    <CommandButton command={COMMANDS.undo}><Undo size={15} /></CommandButton>
    <CommandButton command={COMMANDS.redo}><Redo size={15} /></CommandButton>
    <CommandButton command={COMMANDS.remove}><Trash size={14} /></CommandButton>
    <span class="rule"></span>
  {/if}
  {#if editor.mode === 'edit' && editor.cockpit}
    <view3d.parts.ToolButtons />
  {:else if editor.mode === 'edit'}
    <CommandButton command={COMMENT_COMMANDS.tool}><MessageCircle size={14} /></CommandButton>
    <CommandButton command={VIEW_COMMANDS.snap}><Magnet size={14} /></CommandButton>
    <CommandButton command={VIEW_COMMANDS.rulers}><Ruler size={14} /></CommandButton>
  {:else}
    <later.RunControls />
  {/if}
  {#if editor.mode !== 'compare'}
    {#if !editor.cockpit || editor.mode === 'preview'}
      <CommandButton command={VIEW_COMMANDS.clicks}><Click size={15} /></CommandButton>
    {/if}
    <CommandButton command={SYSTEM_COMMANDS.diagram}><Workflow size={14} /></CommandButton>
  {/if}
  {#if editor.mode === 'compare' || (editor.mode === 'edit' && !editor.revision?.isRoot)}
    <CommandButton command={COMMANDS.marks}><Diff size={14} /></CommandButton>
  {/if}
  <span class="rule"></span>
  <CommandButton command={COMMANDS.zoomOut}><Minus size={15} /></CommandButton>
  {#if editor.cockpit}
    {#if view3d.scene}<view3d.parts.EyeMenu scene={view3d.scene} />{/if}
  {:else}
    <CommandButton command={COMMANDS.actualSize}>
      <span class="zoom">{Math.round(viewport.zoom * 100)}%</span>
    </CommandButton>
  {/if}
  <CommandButton command={COMMANDS.zoomIn}><Plus size={15} /></CommandButton>
  <CommandButton command={COMMANDS.fit}><Scan size={14} /></CommandButton>
</div>

<style>
  .strip {
    position: absolute;
    bottom: 10px;
    left: 50%;
    /* Above the comment pins. */
    z-index: 1;
    display: flex;
    align-items: center;
    gap: 2px;
    padding: 3px;
    border-radius: 8px;
    background: var(--surface);
    box-shadow:
      0 4px 14px rgb(0 0 0 / 45%),
      0 0 0 1px var(--line);
    transform: translateX(-50%);
  }
  .rule {
    width: 1px;
    height: 16px;
    margin: 0 3px;
    background: var(--line-strong);
  }
  .zoom {
    width: 44px;
    font-variant-numeric: tabular-nums;
    text-align: center;
  }
</style>
