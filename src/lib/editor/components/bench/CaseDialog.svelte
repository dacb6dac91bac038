<script lang="ts">
  import { catalog } from '$lib/catalog';
  import { writeCase } from '$lib/formats/toml/case-file';
  import type { Case } from '$lib/model/case';
  import type { Id } from '$lib/model/ids';
  import { spellSignal } from '$lib/model/signals';
  import { expectationsOf } from '$lib/runtime/actions';
  import { runCase } from '$lib/runtime/cases';
  import { showReading } from '$lib/runtime/explain';
  import { effectsIn, recordingOf } from '$lib/runtime/recording';
  import { SvelteMap } from 'svelte/reactivity';
  import { clockText } from '../../bench/clock-text';
  import { getBench } from '../../context';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';

  const { close }: { close: () => void } = $props();
  const { editor, preview, watches } = getBench();

  // The run may go on behind the dialog, so all that the case is made of is taken now.
  const { run, deeds } = preview.timeline;
  const now = run.steps;
  // To expect a forced signal to have its forced value could never fail.
  const free = watches.all.filter(
    ({ source, member }) => ![...run.overrides].some((each) => each.source === source && each.member === member),
  );
  const signals = [...free.map((watch) => watches.signalOf(watch)), ...effectsIn(run, deeds)];
  const offered = [...new Map(signals.map((signal) => [spellSignal(signal), signal])).values()].flatMap((signal) =>
    expectationsOf(run, signal),
  );
  const builds = [...editor.revisions.values()].filter(({ abstract, id }) => !abstract || id === editor.revision?.id);

  let name = $state('');
  let ticked = $state(offered.map(({ expect }) => expect));
  let chosen = $state([editor.revision?.id ?? '']);
  let replaces = $state(false);
  let isTaken = $state(false);

  const steps = $derived(
    recordingOf([...deeds, { step: now, steps: offered.filter(({ expect }) => ticked.includes(expect)) }]),
  );
  const expects = $derived(steps.some((step) => 'expect' in step));
  const content: Case = $derived({
    name: name.trim() || undefined,
    revisions: builds.filter(({ id }) => chosen.includes(id)).map((revision) => revision.name),
    steps,
  });

  /** Why it fails on each revision, or `''`. Edits during the run, or another mission's wiring, can make it. */
  const verdicts = new SvelteMap<Id, string>();
  $effect(() => {
    const [played, left] = [{ steps }, expects ? [...chosen] : []];
    verdicts.clear();
    let isFetching = false;
    // One revision at a time, so that the dialog answers in between.
    const timer = setInterval(() => {
      const [id] = left;
      if (id === undefined) return clearInterval(timer);
      if (isFetching) return;
      const view = editor.model.resolve(id);
      const coming = editor.supplies.fetch(view);
      const judge = (verdict: string): void => void verdicts.set(left.shift() ?? id, verdict);
      if (!coming) return judge(runCase(catalog, view, played, editor.supplies).failure?.message ?? '');
      isFetching = true;
      void coming
        .catch(() => judge('Its mechanics did not arrive, so it cannot be tried. Load the page again.'))
        .then(() => (isFetching = false));
    }, 50);
    return () => clearInterval(timer);
  });

  async function save(): Promise<void> {
    const { path, isWritten } = await editor.api.saveCase(name, writeCase(content), replaces);
    isTaken = !isWritten;
    if (!isWritten) throw new Error(`There is a ${path} already. Choose another name, or replace it.`);
    const hint = editor.status.unexported > 0 ? ' Export your edits, so that it runs on them.' : '';
    editor.tell(`The case is saved as ${path}.${hint}`);
  }
</script>

<Modal
  title="Save as a case"
  description="It does again what was done from the start up to {clockText(now)}. “panelwright test” runs it."
  action="Save case"
  widthPx={820}
  disabled={!expects || chosen.length === 0}
  submit={save}
  {close}
>
  <div class="split">
    <div class="form">
      <Labelled label="Name">
        <input
          class="input"
          required
          placeholder="What it shows"
          bind:value={name}
          oninput={() => (isTaken = replaces = false)}
        />
      </Labelled>
      {#if isTaken}<label class="tick">
          <input type="checkbox" bind:checked={replaces} /> Replace the case of this name
        </label>{/if}
      <fieldset>
        <legend>At the end, expect</legend>
        <div class="list">
          {#each offered as { expect, is, tolerance } (expect)}
            <label class="tick">
              <input type="checkbox" value={expect} bind:group={ticked} />
              <span class="grow clip">{expect}</span>
              <span class="muted">{showReading(is)}{tolerance === undefined ? '' : ` ± ${tolerance}`}</span>
            </label>
          {:else}
            <p class="muted">
              Nothing that you did has changed an indicator. Watch a signal on the bench to expect it.
            </p>
          {/each}
        </div>
      </fieldset>
      <fieldset>
        <legend>Run it on</legend>
        <div class="list">
          {#each builds as revision (revision.id)}
            {const verdict = $derived(verdicts.get(revision.id))}
            <label class="tick">
              <input type="checkbox" value={revision.id} bind:group={chosen} />
              <span class="grow clip">{revision.name}</span>
              {#if verdict !== undefined}<span class={verdict ? 'error' : 'passes'}>
                  {verdict ? 'fails' : 'passes'}
                </span>{/if}
            </label>
            {#if verdict}<p class="error">{verdict}</p>{/if}
          {/each}
        </div>
      </fieldset>
    </div>
    <!-- It scrolls, so the keyboard has to reach it. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <pre class="mono" role="region" aria-label="The file" tabindex="0">{writeCase(content)}</pre>
  </div>
</Modal>

<style>
  .split {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
    gap: 16px;
  }
  .form {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 12px;
  }
  fieldset {
    min-width: 0;
  }
  .list {
    max-height: 170px;
    overflow-y: auto;
  }
  .passes {
    color: var(--added);
  }
  pre {
    height: 0;
    min-height: 100%;
    margin: 0;
    padding: 8px 10px;
    overflow: auto;
    border-radius: var(--radius);
    background: var(--canvas);
  }
</style>
