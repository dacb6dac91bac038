<script lang="ts">
  import { slipsIn } from '$lib/model/checks/bindings';
  import { parseExpression, signalsIn } from '$lib/model/expression';
  import { sourceOf } from '$lib/model/signals';
  import { stepsIn } from '$lib/runtime/clock';
  import { getBench } from '../../context';
  import BindingInput from '../inspector/BindingInput.svelte';
  import WatchRow from './WatchRow.svelte';

  const WINDOW_SECONDS = [10, 30, 120, 600];

  const { editor, preview, watches } = getBench();
  /** Counts the entries, each of which gets an empty field. */
  let entries = $state(0);
  let windowSeconds = $state(30);

  const shown = $derived(watches.all.filter(({ source }) => editor.view.exists(source)));
  /** It ends at the latest step, unless a rewind has gone back beyond its start. */
  const steps = $derived.by((): [number, number] => {
    const { span, run } = preview.live.timeline;
    const width = stepsIn(windowSeconds);
    const from = Math.max(0, Math.min(span[1] - width, run.steps));
    return [from, from + width];
  });

  // What someone else forces in a shared run has to be seen too.
  $effect(() => {
    for (const { source, member, freshUntil } of preview.live.timeline.run.overrides)
      if (freshUntil === undefined) watches.add(source, member);
  });

  /** A binding can be pasted in whole, to watch all that it reads. */
  function add(text: string): void {
    const [expression, [[slip] = []]] = [parseExpression(text), slipsIn(editor, text)];
    if (slip || expression instanceof Error) return editor.complain(`${text} ${slip?.message} ${slip?.remedy}`);
    for (const { name, member } of signalsIn(expression)) watches.add(sourceOf(editor.view, name)?.id ?? '', member);
    entries++;
  }
</script>

<section class="column" aria-label="Watched signals">
  <div class="scroll">
    {#each shown as watch (watch)}<WatchRow {watch} {steps} />{:else}
      <p class="empty">Name a signal below, or click one in the pane on the right, to plot or force it.</p>
    {/each}
  </div>
  <footer>
    <div>
      {#key entries}
        <BindingInput
          view={editor.view}
          value=""
          aria-label="Watch a signal"
          placeholder="Watch a signal"
          oncommit={add}
        />
      {/key}
    </div>
    <span class="grow"></span>
    <select class="input" aria-label="Length of the plots" bind:value={windowSeconds}>
      {#each WINDOW_SECONDS as seconds (seconds)}
        <option value={seconds}>{seconds < 60 ? `${seconds} s` : `${seconds / 60} min`}</option>
      {/each}
    </select>
  </footer>
</section>

<style>
  footer {
    display: flex;
    flex: none;
    padding: 4px 8px;
  }
  footer div {
    display: flex;
    width: 320px;
  }
  select {
    width: 72px;
  }
</style>
