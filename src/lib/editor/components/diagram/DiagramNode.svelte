<script lang="ts">
  import type { Entity } from '$lib/model/entity';
  import type { Rect } from '$lib/model/placement';
  import { getBench } from '../../context';
  import { familyOf } from '../../diagram/contents';
  import { gistOf } from '../../diagram/live';
  import { canFlip, flip } from '../../systems';
  import { sortOf } from '../../words';
  import EntityMarks from '../ui/EntityMarks.svelte';
  import FamilyIcon from './FamilyIcon.svelte';

  interface Props {
    id: string;
    node: Entity;
    rect: Rect;
    /** What is out of view does not follow the run. */
    isSeen: boolean;
    /** It is linked to what is chosen. */
    isNear: boolean;
    isFar: boolean;
    /** While a wire is dragged over it. */
    drop?: 'fits' | 'refused';
  }
  const { id, node, rect, isSeen, isNear, isFar, drop }: Props = $props();
  const { editor, diagram, preview } = getBench();

  const gist = $derived(editor.mode === 'preview' && isSeen ? gistOf(preview.live.timeline.run, node) : undefined);
  const reports = $derived(editor.reportsHere.get(node.id) ?? []);
  const state = $derived(gist?.flag?.member && `${gist.flag.isOn ? '' : 'not '}${gist.flag.member}`);
  const story = $derived(
    [sortOf(node), gist?.text, state, ...reports.map(({ message }) => message)].filter(Boolean).join('\n'),
  );
</script>

<div
  {id}
  class={[
    'node',
    node.type !== 'system' && 'control',
    isFar && 'far',
    editor.isEditable && 'wirable',
    isNear && 'near',
    gist?.flag?.isOn && 'on',
    (gist?.isFaulty || reports.some(({ severity }) => severity === 'error')) && 'faulty',
    drop,
  ]}
  style="left: {rect.x}px; top: {rect.y}px; width: {rect.width}px; height: {rect.height}px"
  role="option"
  aria-label={node.name}
  aria-selected={diagram.chosen.includes(node.id)}
  title="{node.name}&#10;{story}"
>
  <span class="line">
    <b class="grow clip">{node.name}</b>
    <EntityMarks entity={node} />
  </span>
  {#if !isFar || gist}
    <span class="line muted small">
      {#if !isFar}<FamilyIcon family={familyOf(node)} />{/if}
      {#if gist && canFlip(node)}
        <!-- An option holds no buttons. Enter on the diagram does the same. -->
        <span
          class="clip flip"
          role="presentation"
          title="Click to move it on (Enter)"
          onpointerdown={(event) => event.stopPropagation()}
          ondblclick={(event) => event.stopPropagation()}
          onclick={() => flip(preview, node)}
        >
          {gist.text}
        </span>
      {:else}
        <span class={['grow clip', gist && 'reading', gist?.isFaulty && 'error']}>{gist?.text || sortOf(node)}</span>
      {/if}
      {#if gist?.flag}<i></i>{/if}
    </span>
  {/if}
</div>

<style>
  .node {
    position: absolute;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: center;
    padding: 0 8px;
    border: 1px solid var(--line-strong);
    border-radius: 6px;
    background: var(--raised);
    cursor: default;
    contain: size layout;
  }
  .control {
    padding: 0 12px;
    border-radius: 18px;
    background: var(--surface);
  }
  .node:hover {
    border-color: var(--faint);
  }
  .node.near {
    border-color: var(--accent);
  }
  .node.on {
    border-color: var(--added);
  }
  .node.faulty,
  .node.refused {
    border-color: var(--error);
  }
  .node[aria-selected='true'],
  .node.fits {
    background-image: linear-gradient(var(--accent-soft) 0 0);
    outline: 2px solid var(--accent);
  }
  /* Shows where a wire can be pulled from, though anywhere on the box will do. */
  .wirable:hover::after,
  .wirable[aria-selected='true']::after {
    content: '';
    position: absolute;
    top: calc(50% - 5px);
    right: -4px;
    width: 10px;
    height: 10px;
    border-radius: 50%;
    background: var(--accent);
    cursor: crosshair;
  }
  .line {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  b {
    font-weight: 600;
  }
  .small {
    font-size: 11px;
    font-variant-numeric: tabular-nums;
  }
  .far {
    padding: 0 4px;
    font-size: 15px;
    line-height: 1.2;
    letter-spacing: -0.02em;
  }
  .far.control {
    padding: 0 8px;
  }
  .far b {
    font-weight: 500;
  }
  .far .small {
    font-size: 13px;
  }
  .reading:not(.error) {
    color: var(--text);
  }
  .flip {
    margin-right: auto;
    padding: 0 8px;
    border-radius: 4px;
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 600;
    cursor: pointer;
  }
  i {
    flex: none;
    width: 8px;
    height: 8px;
    border: 1px solid var(--faint);
    border-radius: 50%;
  }
  .on i {
    border-color: var(--added);
    background: var(--added);
  }
</style>
