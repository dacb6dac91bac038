<script lang="ts">
  import type { Piece } from '$lib/model/edits/pieces';
  import { applyToMissions, homesFor } from '$lib/model/edits/share';
  import type { Id } from '$lib/model/ids';
  import { buildsOf, revisionName, type Revision } from '$lib/model/revisions';
  import { sameValue, showValue } from '$lib/model/value';
  import { capitalised, counted, listed } from '$lib/model/words';
  import { getBench } from '../../context';
  import { gathered } from '../../inherit';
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
  const going = $derived([gathered(editor, pieces)].flat().filter((piece) => typeof piece !== 'string'));
  const along = $derived.by(() => {
    const nameOf = ({ entity }: Piece): string => editor.view.nameOf(entity);
    return [...new Set(going.map(nameOf))].filter((other) => !pieces.map(nameOf).includes(other));
  });
  const newId = $derived(revisionIdFrom(name, source));

  /** Why a build has the change whether or not it is ticked. */
  function reasonFor({ id, lineage }: Revision): string | undefined {
    if (id === from) return 'has it now';
    const giver = editor.revisions.get(
      lineage.find((other) => other !== id && [from, ...ticked].includes(other)) ?? '',
    );
    return giver && `inherits it from ${shortName(giver)}`;
  }

  /** What a tick would do there that is not plain. */
  function caveatFor({ id }: Revision): string | undefined {
    const there = editor.view.model.resolve(id);
    const changed = going.filter(({ keys }) => keys);
    if (changed.length > 0 && changed.every(({ entity }) => !there.exists(entity))) return 'does not have it';
    const own = changed.flatMap(({ entity, keys = [] }) =>
      keys
        .filter((key) => !source?.lineage.includes(there.originOf(entity, key) ?? from))
        .filter((key) => !sameValue(there.peek(entity, key), editor.view.peek(entity, key)))
        .map((key) => `${key} ${showValue(there.peek(entity, key))}`),
    );
    return own.length > 0 ? `replaces its ${own.join(', ')}` : undefined;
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
  description="Writes {subject} once, in a revision that they all inherit from.{along.length > 0
    ? ` It takes along what it needs: ${listed(along)}.`
    : ''}"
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
        {#if reason}<span class="faint">{reason}</span>{:else}<span
            class="warning clip caveat"
            title={caveatFor(build)}
          >
            {caveatFor(build)}
          </span>{/if}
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

<style>
  .caveat {
    max-width: 45%;
  }
</style>
