<script lang="ts">
  import type { Piece } from '$lib/model/edits/pieces';
  import { applyToMissions, homesFor } from '$lib/model/edits/share';
  import type { Id } from '$lib/model/ids';
  import { buildsOf, revisionName, type Revision } from '$lib/model/revisions';
  import { capitalised, counted } from '$lib/model/words';
  import { getBench } from '../../context';
  import { buildsByName, revisionIdFrom, roleOf, shortName } from '../../words';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';

  const { pieces, subject, close }: { pieces: readonly Piece[]; subject: string; close: () => void } = $props();
  const { editor } = getBench();

  const NEW = 'new';
  const source = editor.revision;
  const from = source?.id ?? '';
  let ticked: Id[] = $state([]);
  let preferred = $state('');
  let name = $state('');

  const builds = $derived(buildsByName(editor.revisions, source?.lineage[0]));
  const reached = $derived(buildsOf(editor.revisions, [from, ...ticked]));
  const homes = $derived(homesFor(editor.view.model, from, ticked));
  /** A root can inherit from nothing. */
  const choices = $derived([...homes.map(({ id }) => id), ...(reached.some(({ isRoot }) => isRoot) ? [] : [NEW])]);
  const into = $derived(choices.includes(preferred) ? preferred : choices[0]);
  const newId = $derived(revisionIdFrom(name, source));

  /** Why a build has the change whether or not it is ticked. */
  function reasonFor({ id, lineage }: Revision): string | undefined {
    if (id === from) return 'has it now';
    const giver = editor.revisions.get(
      lineage.find((other) => other !== id && [from, ...ticked].includes(other)) ?? '',
    );
    return giver && `inherits it from ${shortName(giver)}`;
  }

  function apply(): void {
    const { id, changes } = applyToMissions(
      editor.model,
      from,
      pieces,
      ticked,
      into === NEW ? { name: newId } : (into ?? ''),
    );
    const count = counted(reached.length, 'revision');
    editor.perform('Apply to missions', () => changes);
    editor.tell(`${capitalised(subject)}: now written once in ${revisionName(editor.revisions, id)}, for ${count}.`);
  }
</script>

<Modal
  title="Apply to these missions"
  description="Writes {subject} once, in a revision that they all inherit from."
  action="Apply"
  widthPx={480}
  submit={apply}
  {close}
>
  <fieldset>
    <legend>Missions</legend>
    {#each builds as build (build.id)}
      {const reason = $derived(reasonFor(build))}
      <label class="tick">
        <input
          type="checkbox"
          checked={reached.includes(build)}
          disabled={reason !== undefined}
          onchange={({ currentTarget }) =>
            (ticked = currentTarget.checked ? [...ticked, build.id] : ticked.filter((id) => id !== build.id))}
        />
        <span>{build.name}</span>
        <span class="grow clip faint">{roleOf(build)}</span>
        <span class="faint">{reason}</span>
      </label>
    {/each}
  </fieldset>
  <fieldset>
    <legend>Write it in</legend>
    {#each choices as choice (choice)}
      <label class="tick">
        <input type="radio" name="into" checked={into === choice} onchange={() => (preferred = choice)} />
        {#if choice === NEW}
          A new shared change
        {:else}
          {revisionName(editor.revisions, choice)} <span class="faint">which reaches just these</span>
        {/if}
      </label>
    {/each}
  </fieldset>
  {#if into === NEW}
    <Labelled
      label="Name"
      hint={newId ? `It will be written to ${newId}.rev.toml.` : 'Say what it is, such as JMission.'}
    >
      <input class="input" required spellcheck="false" bind:value={name} />
    </Labelled>
  {/if}
</Modal>
