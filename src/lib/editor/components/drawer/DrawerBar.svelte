<script lang="ts">
  import { isError } from '$lib/model/problems';
  import PanelLeft from '@lucide/svelte/icons/panel-left';
  import PanelRight from '@lucide/svelte/icons/panel-right';
  import { getBench } from '../../context';
  import { later } from '../../later.svelte';
  import SeverityIcon from '../ui/SeverityIcon.svelte';
  import type { DrawerTab } from './tabs';

  const { foldLeft, foldRight }: { foldLeft: () => void; foldRight: () => void } = $props();
  const { editor, viewport, comments, view3d } = getBench();

  /** Nobody reads figures faster, and showing new ones costs a sixth of a drag's frame. */
  const POINTER_INTERVAL_MS = 80;
  let pointer = $state.raw(viewport.pointer);
  let timer: ReturnType<typeof setTimeout> | undefined;
  $effect(() => {
    void viewport.pointer;
    timer ??= setTimeout(() => ([pointer, timer] = [viewport.pointer, undefined]), POINTER_INTERVAL_MS);
  });

  const problems = $derived([...editor.status.problems, ...editor.reports]);
  const errors = $derived(problems.filter(isError).length);

  const hints = $derived.by((): [key: string, effect: string][] => {
    if (view3d.scene) return view3d.scene.hints;
    if (editor.showsDiagram)
      return [
        ['Arrows', 'step'],
        editor.mode !== 'edit' ? ['Enter', 'flip'] : editor.mayEdit ? ['Y', 'new system'] : ['P', 'preview'],
        ['O', 'focus'],
        ['W', 'back to the panel'],
      ];
    if (editor.mode === 'preview')
      return [
        ['Shift', 'hold a sprung switch'],
        ['Arrows', 'look around'],
        ['B', 'bench'],
        ['P', 'edit'],
      ];
    if (editor.mode === 'compare')
      return [
        ['Arrows', 'step through the differences'],
        ['M', 'marks'],
        ['C', 'edit'],
      ];
    if (editor.showsGraph) return [['Esc', 'back to the panel']];
    if (comments.isPlacing)
      return [
        ['Click', 'comment on an object or a spot'],
        ['Ctrl', 'the spot, not the object'],
        ['Esc', 'cancel'],
      ];
    if (editor.selection.length > 0 && editor.mayEdit)
      return [
        ['Arrows', 'nudge'],
        ['Shift', 'drag straight'],
        ['Alt', 'select beneath'],
        ['P', 'preview'],
      ];
    return [
      ['Wheel', 'zoom'],
      ['Space', 'drag to pan'],
      ['P', 'preview'],
    ];
  });

  function tab(name: DrawerTab): Record<string, unknown> {
    const isOpen = editor.drawer === name;
    return {
      class: 'tab',
      'aria-expanded': isOpen,
      'data-state': isOpen ? 'active' : undefined,
      onclick: () => (editor.drawer = isOpen ? undefined : name),
    };
  }
</script>

<later.Clipboard />

<footer class="tabs">
  <button class="icon-button" aria-label="Fold the sidebar" title="Fold or unfold the sidebar" onclick={foldLeft}>
    <PanelLeft size={14} />
  </button>
  <button {...tab('problems')}>
    Problems
    {#if errors > 0}<SeverityIcon severity="error" />{errors}{/if}
    {#if problems.length > errors}<SeverityIcon severity="warning" />{problems.length - errors}{/if}
    {#if problems.length === 0}<span class="faint">{editor.isUnchecked ? '…' : 0}</span>{/if}
  </button>
  <button {...tab('changes')}>
    Changes <span class="faint">{editor.isInTouch ? editor.status.unexported : '?'}</span>
  </button>
  <button {...tab('comments')}>Comments <span class="faint">{comments.unresolved.length}</span></button>
  <button {...tab('history')} title="Who changed what, and when">History</button>
  <button {...tab('missions')} title="Which mission has which control">Matrix</button>
  <button {...tab('table')} title="Edit the panel’s objects as in a spreadsheet">Table</button>
  <button {...tab('toml')} title="The text that the selection exports as">TOML</button>
  <button {...tab('map')} title="The panels and their neighbours">Map</button>
  <button {...tab('bench')} title="Pause, rewind, plot and record the preview">Bench</button>
  <p class="grow clip faint">
    {#each hints as [key, effect] (key)}<span><kbd>{key}</kbd> {effect}</span>{/each}
  </p>
  <span class="faint position">
    {pointer ? `${Math.floor(pointer.x)}, ${Math.floor(pointer.y)}` : ''}
  </span>
  <button class="icon-button" aria-label="Fold the inspector" title="Fold or unfold the inspector" onclick={foldRight}>
    <PanelRight size={14} />
  </button>
</footer>

<style>
  footer {
    gap: 4px;
    height: 32px;
    border-top: 1px solid var(--line);
  }
  p {
    font-size: 11px;
    text-align: right;
  }
  p span {
    margin-left: 14px;
  }
  .position {
    /* It changes throughout a gesture, which must not lay out or paint the rest of the page. */
    contain: strict;
    will-change: transform;
    flex: none;
    width: 90px;
    height: 1lh;
    padding-right: 4px;
    text-align: right;
  }
</style>
