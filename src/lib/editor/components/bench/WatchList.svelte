<script lang="ts">
  import { slipsIn } from '$lib/model/checks/bindings';
  import { parseSignal, signalsOf, sourceOf, spellSignal } from '$lib/model/signals';
  import { stepsIn } from '$lib/runtime/clock';
  import { getBench } from '../../context';
  import WatchRow from './WatchRow.svelte';

  const WINDOW_SECONDS = [10, 30, 120, 600];

  const { editor, preview, watches } = getBench();
  const id = $props.id();
  let typed = $state('');
  let windowSeconds = $state(30);

  const names = $derived(
    [...editor.view.all('system'), ...editor.view.all('control')].flatMap((entity) =>
      Object.keys(signalsOf(entity)).map((member) => spellSignal({ name: entity.name, member })),
    ),
  );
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

  function add(): void {
    const signal = parseSignal(typed);
    const [[slip] = []] = slipsIn(editor, typed);
    const source = signal && sourceOf(editor.view, signal.name);
    if (slip || !source)
      return editor.complain(slip ? `${typed} ${slip.message} ${slip.remedy}` : `${typed} is not one signal.`);
    watches.add(source.id, signal.member);
    typed = '';
  }
</script>

<section class="column" aria-label="Watched signals">
  <div class="scroll">
    {#each shown as watch (watch)}<WatchRow {watch} {steps} />{:else}
      <p class="empty">Name a signal below, or click one in the pane on the right, to plot or force it.</p>
    {/each}
  </div>
  <form onsubmit={(event) => (event.preventDefault(), add())}>
    <input
      class="input"
      aria-label="Watch a signal"
      placeholder="Watch a signal"
      list={id}
      required
      autocomplete="off"
      spellcheck="false"
      bind:value={typed}
    />
    <datalist {id}>
      {#each names as name, index (index)}<option value={name}></option>{/each}
    </datalist>
    <span class="grow"></span>
    <select class="input" aria-label="Length of the plots" bind:value={windowSeconds}>
      {#each WINDOW_SECONDS as seconds (seconds)}
        <option value={seconds}>{seconds < 60 ? `${seconds} s` : `${seconds / 60} min`}</option>
      {/each}
    </select>
  </form>
</section>

<style>
  form {
    display: flex;
    flex: none;
    padding: 4px 8px;
  }
  input {
    width: 290px;
  }
  select {
    width: 72px;
  }
</style>
