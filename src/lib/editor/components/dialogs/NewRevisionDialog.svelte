<script lang="ts">
  import { addRevision } from '$lib/model/edits/add';
  import { duplicateRevision, setAbstract } from '$lib/model/edits/graph';
  import type { Id } from '$lib/model/ids';
  import { revisionName } from '$lib/model/revisions';
  import { getBench } from '../../context';
  import { missionsFrom, revisionIdFrom } from '../../words';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';

  const { copyOf, close }: { copyOf?: Id; close: () => void } = $props();
  const { editor } = getBench();

  let parent = $state(editor.revision?.id ?? '');
  let taken: Id[] = $state([]);
  let name = $state('');
  let missions = $state('');
  let isShared = $state(false);

  const base = $derived(editor.revisions.get(copyOf ?? parent));
  const id = $derived(revisionIdFrom(name, base));
  const isAbstract = $derived(copyOf ? base?.abstract : isShared);
  /** The shared changes that the parent does not bring already. */
  const offered = $derived(
    [...editor.revisions.values()].filter(
      ({ id, abstract, lineage }) => abstract && lineage[0] === base?.lineage[0] && !base?.lineage.includes(id),
    ),
  );

  function create(): void {
    const flown = isAbstract ? [] : missionsFrom(missions);
    const parents = [parent, ...offered.map((shared) => shared.id).filter((shared) => taken.includes(shared))];
    const made = copyOf
      ? duplicateRevision(editor.model, copyOf, id, flown)
      : addRevision(editor.model, id, parents, flown);
    editor.mode = 'edit';
    editor.perform('New revision', () => [...made.changes, ...setAbstract(made.id, isAbstract ?? false)]);
    editor.go({ revision: made.id });
  }
</script>

<Modal
  title={copyOf ? `Duplicate ${revisionName(editor.revisions, copyOf)}` : 'New revision'}
  description={copyOf
    ? 'The copy has the same parents and the same changes. Later edits to one do not reach the other.'
    : 'It starts equal to its parent, and records only what you change in it.'}
  action="Create revision"
  submit={create}
  {close}
>
  <Labelled
    label="Name"
    hint={id ? `It will be written to ${id}.rev.toml.` : 'Also the name of its file, such as LM10.'}
  >
    <input class="input" required spellcheck="false" bind:value={name} />
  </Labelled>
  {#if !isAbstract}
    <Labelled label="Missions" hint="Optional. Separate several with commas.">
      <input class="input" placeholder="Apollo 15, Apollo 16" bind:value={missions} />
    </Labelled>
  {/if}
  {#if !copyOf}
    <Labelled label="Parent">
      <select class="input" bind:value={parent}>
        {#each editor.revisions.values() as revision (revision.id)}
          <option value={revision.id}>{revision.name}</option>
        {/each}
      </select>
    </Labelled>
    {#if offered.length > 0}
      <fieldset>
        <legend>Also takes</legend>
        {#each offered as shared (shared.id)}
          <label class="tick"><input type="checkbox" value={shared.id} bind:group={taken} />{shared.name}</label>
        {/each}
      </fieldset>
    {/if}
    <label class="tick">
      <input type="checkbox" bind:checked={isShared} />Shared change
      <span class="faint">for other revisions to take, and not built by itself</span>
    </label>
  {/if}
</Modal>
