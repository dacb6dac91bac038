<script lang="ts">
  import { catalog } from '$lib/catalog';
  import { namePool } from '$lib/model/edits/naming';
  import { sketchSystem, stemOf } from '$lib/model/edits/systems';
  import { undoesNothing, waysToWire } from '$lib/model/edits/wire';
  import type { Entity } from '$lib/model/entity';
  import { groupBy } from '$lib/model/maps';
  import type { SystemKind } from '$lib/runtime/system-kind';
  import { getBench } from '../../context';
  import { rankOf, wordsOf } from '../../search';
  import { build } from '../../systems';
  import FamilyIcon from '../diagram/FamilyIcon.svelte';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';

  /** `beside` is what the new system is offered to be wired to. */
  const { beside, close }: { beside?: Entity; close: () => void } = $props();
  const { editor, diagram } = getBench();
  const { model } = editor;
  const revision = editor.revision?.id ?? '';
  const KINDS = [...catalog.systems.values()];

  let query = $state('');
  let picked: SystemKind | undefined = $state.raw();
  /** Once there is one, it stays through a change of kind. */
  let typedName: string | undefined = $state();

  const matches = $derived.by(() => {
    const words = wordsOf(query);
    const ranked = KINDS.flatMap((each) => {
      const rank =
        rankOf(each.label, words) ?? (rankOf(`${each.family} ${each.help}`, words) === undefined ? undefined : 3);
      return rank === undefined ? [] : { each, rank };
    });
    return ranked.sort((a, b) => a.rank - b.rank).map(({ each }) => each);
  });
  const kind = $derived(picked && matches.includes(picked) ? picked : matches[0]);
  const name = $derived(typedName ?? (kind ? namePool(model, revision).take(stemOf(kind)) : ''));
  const sketch = $derived(kind && sketchSystem(model, kind, name.trim()));
  const ways = $derived.by(() => {
    const other = editor.view.entity(beside?.id ?? '');
    return sketch && other ? waysToWire(model, revision, other, sketch) : [];
  });
  /** A binding is only proposed where the new system could not do without it. */
  const proposed = $derived(
    ways.findIndex(
      (way) =>
        undoesNothing(way) &&
        way.made.every((middle) => middle.kind?.isJunction) &&
        (way.isWire || way.settings.every(({ entity, key }) => entity.specs.get(key)?.required)),
    ),
  );
  let choice: { kind?: SystemKind; index: number } | undefined = $state.raw();
  const chosen = $derived(choice && choice.kind === kind ? choice.index : proposed);

  function onkeydown(event: KeyboardEvent): void {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by || !kind) return;
    event.preventDefault();
    const inOrder = KINDS.filter((each) => matches.includes(each));
    picked = inOrder.at((inOrder.indexOf(kind) + by) % inOrder.length);
  }

  function create(): void {
    const { made = [], settings = [] } = ways[chosen] ?? {};
    if (!sketch) return;
    build(editor, 'New system', { made: [sketch, ...made], settings });
    diagram.open();
  }
</script>

<Modal title="New system" action="Create system" widthPx={720} disabled={!kind} submit={create} {close}>
  <input
    class="input"
    aria-label="Find a kind"
    placeholder="Find a kind: battery, valve, timer…"
    autocomplete="off"
    spellcheck="false"
    bind:value={query}
    oninput={() => (picked = undefined)}
    {onkeydown}
  />
  <div class="families">
    {#each groupBy(KINDS, ({ family }) => family) as [family, members] (family)}
      <fieldset>
        <legend class="faint"><FamilyIcon {family} /> {family}</legend>
        {#each members as each (each)}
          <label class={['tick', !matches.includes(each) && 'ruled-out']} title={each.help.replaceAll('`', '')}>
            <input
              type="radio"
              name="kind"
              checked={each === kind}
              disabled={!matches.includes(each)}
              onchange={() => (picked = each)}
            />{each.label}
          </label>
        {/each}
      </fieldset>
    {/each}
  </div>
  <p class="muted" role="status">
    {#if kind}<b>{kind.label}.</b> {kind.help.replaceAll('`', '')}{:else}No kind matches “{query}”.{/if}
  </p>
  <div class="pair">
    <Labelled label="Name">
      <input class="input" required spellcheck="false" bind:value={() => name, (text) => (typedName = text)} />
    </Labelled>
    {#if beside}
      <Labelled label="Wiring">
        <select
          class="input"
          disabled={ways.length === 0}
          bind:value={() => chosen, (index) => (choice = { kind, index })}
        >
          {#each ways as way, index (index)}<option value={index}>{way.label}</option>{/each}
          <option value={-1}>Not wired to {beside.name}</option>
        </select>
      </Labelled>
    {/if}
  </div>
</Modal>

<style>
  .input {
    flex: none;
  }
  .families {
    display: flex;
    flex: none;
    flex-flow: column wrap;
    gap: 8px 0;
    height: 290px;
  }
  legend {
    display: flex;
    align-items: center;
    gap: 6px;
    font-size: 11px;
  }
  .ruled-out {
    opacity: 0.35;
  }
  p {
    min-height: 35px;
  }
  b {
    color: var(--text);
    font-weight: 600;
  }
  .pair {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    gap: 8px;
  }
</style>
