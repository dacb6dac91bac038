<script lang="ts" module>
  import { bytesUpTo } from '$lib/formats/blob';
  import { readScenario, ScenarioError, writeScenario, type Scenario } from '$lib/formats/scenario';

  /** Kept, so that a flight that was loaded can be saved without being chosen again. */
  let flight: { name: string; scenario: Scenario } | undefined = $state.raw();
</script>

<script lang="ts">
  import { MAX_SCENARIO_BYTES } from '$lib/model/limits';
  import { counted } from '$lib/model/words';
  import { loadSwitches, saveSwitches } from '$lib/runtime/saved-switches';
  import { getBench } from '../../context';
  import { saveAs } from '../../download';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';

  const { close }: { close: () => void } = $props();
  const { editor, preview } = getBench();
  let fault = $state('');
  let wanted: number | undefined = $state();

  const vessels = $derived(
    (flight?.scenario.blocks ?? []).map((block) => ({ block, ...loadSwitches(preview.run, block.switches) })),
  );
  const best = $derived(vessels.findIndex(({ taken }) => vessels.every((other) => other.taken.length <= taken.length)));
  const vessel = $derived(vessels[wanted ?? best]);
  const changes = $derived(vessel ? saveSwitches(preview.run, vessel.block.switches) : []);

  async function read(file: File | undefined): Promise<void> {
    if (!file) return;
    [flight, fault, wanted] = [undefined, '', undefined];
    try {
      flight = { name: file.name, scenario: readScenario(await bytesUpTo(file, MAX_SCENARIO_BYTES)) };
    } catch (error) {
      fault = `${file.name}${error instanceof ScenarioError ? `, line ${error.line}` : ''}: ${(error as Error).message}`;
    }
  }

  function load(): void {
    if (!vessel) return;
    preview.order({ type: 'set', settings: vessel.settings });
    editor.tell(`${counted(vessel.taken.length, 'control')} set from ${flight?.name}.`);
  }

  function save(): void {
    if (!flight || !vessel) return;
    saveAs(flight.name, new Blob([writeScenario(flight.scenario, vessel.block, changes)]));
    close();
  }
</script>

<Modal
  title="A saved flight’s switches"
  description="Set the panel as an Orbiter scenario has it, or get that file back with the switches as they stand now. Nothing else in it changes."
  action="Set the switches"
  widthPx={560}
  disabled={!vessel || vessel.taken.length === 0}
  submit={load}
  {close}
>
  <Labelled label="Scenario" hint={flight && `Now ${flight.name}`}>
    <input type="file" accept=".scn" onchange={({ currentTarget }) => read(currentTarget.files?.[0])} />
  </Labelled>
  {#if fault}<p class="error" role="alert">{fault}</p>{/if}
  {#if vessel}
    {#if vessels.length > 1}
      <Labelled label="Vessel">
        <select class="input" bind:value={() => wanted ?? best, (index) => (wanted = index)}>
          {#each vessels as { block }, index (index)}<option value={index}>{block.vessel}</option>{/each}
        </select>
      </Labelled>
    {/if}
    <p role="status">
      It sets {vessel.taken.length} of the {counted(editor.view.all('control').length, 'control')}. Other switches go to
      their defaults.
    </p>
    {#each vessel.remarks as { line, text }, index (index)}<p class="warning">Line {line}: {text}</p>{/each}
    {#if vessel.unknown.length > 0}
      <details>
        <summary class="muted">
          {counted(vessel.unknown.length, 'line')} without a control here, kept as written
        </summary>
        <p class="muted mono">{vessel.unknown.map(({ name }) => name).join(', ')}</p>
      </details>
    {/if}
  {/if}
  {#snippet footer()}
    <button type="button" class="button" disabled={!vessel} onclick={save}>
      Download{vessel ? ` with ${counted(changes.length, 'change')}` : ''}
    </button>
  {/snippet}
</Modal>
