<!-- Makes the electrical side of a switch or breaker, between two points that are there or are made with it. -->
<script lang="ts">
  import type { Kind } from '$lib/model/catalog';
  import { namePool } from '$lib/model/edits/naming';
  import { circuitKindFor, endsOf, planCircuit } from '$lib/model/edits/wire';
  import type { Entity } from '$lib/model/entity';
  import { groupBy } from '$lib/model/maps';
  import { positionsOf } from '$lib/model/positions';
  import { linksIn } from '$lib/model/wiring';
  import { untrack } from 'svelte';
  import { getBench } from '../../context';
  import { build } from '../../systems';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';

  const props: { control: Entity; close: () => void } = $props();
  const { editor, diagram } = getBench();
  const { model, view } = editor;
  const [control, revision] = [untrack(() => props.control), editor.revision?.id ?? ''];

  const kind = circuitKindFor(model, control);
  const port = kind && endsOf(kind)?.[0].port;
  const offers = (each?: Kind): boolean => !!port && !!each?.ports?.includes(port);
  const points = view.all('system').filter((system) => offers(system.kind));
  const kinds = [...model.catalog.systems.values()].filter(
    (each) => offers(each) && !each.fields.some(({ required }) => required),
  );
  const all = [...points, ...kinds];
  const positions = kind?.fields.find(({ key }) => key === kind.workedBy)?.refersTo ? [] : positionsOf(control.fields);

  // The point that feeds the most is the likeliest to feed this too.
  const fed = groupBy(
    linksIn(view).filter(({ type }) => type === 'wire'),
    ({ from }) => from,
  );
  const [busiest] = points.toSorted((a, b) => (fed.get(b)?.length ?? 0) - (fed.get(a)?.length ?? 0));
  const ends = $state([
    busiest ? points.indexOf(busiest) : 0,
    points.length + kinds.findIndex((each) => each.isJunction),
  ]);
  let name = $state(namePool(model, revision).take(`${control.name}Circuit`));
  let position = $state(positions.at(-1));

  function create(): void {
    const [from, to] = ends.map((index) => all[index]);
    if (!from || !to) return;
    build(
      editor,
      'Make circuit',
      planCircuit(model, revision, { control, name: name.trim(), ends: [from, to], position }),
    );
    diagram.open();
  }
</script>

<Modal
  title="Circuit for {control.name}"
  description="{kind?.label}. {kind?.help}"
  action="Make circuit"
  submit={create}
  close={props.close}
>
  <Labelled label="Name"><input class="input" required spellcheck="false" bind:value={name} /></Labelled>
  {#each ['From', 'To'] as label, end (label)}
    <Labelled {label}>
      <select class="input" bind:value={ends[end]}>
        {#each all as each, index (index)}
          <option value={index}>{'id' in each ? each.name : `A new ${each.label.toLowerCase()}`}</option>
        {/each}
      </select>
    </Labelled>
  {/each}
  {#if positions.length > 0}
    <Labelled label="Closed at">
      <select class="input" bind:value={position}>
        {#each positions as each, index (index)}<option value={each}>{each}</option>{/each}
      </select>
    </Labelled>
  {/if}
</Modal>
