<script lang="ts">
  import { restoreProject, restoreRevision, revisionFault } from '$lib/model/edits/go-back';
  import { revisionsChanged } from '$lib/model/since';
  import { getBench } from '../../context';
  import { restore, restoreLabel, type Past } from '../../history/points';
  import { describeReach } from '../../words';
  import ChangeMark from '../ui/ChangeMark.svelte';
  import Modal from '../ui/Modal.svelte';

  const { past, close }: { past: Past; close: () => void } = $props();
  const { editor } = getBench();

  /** Each is told by what restoring does to it, which is the opposite of what has happened to it since. */
  const OUTCOMES = {
    added: ['removed', 'is deleted'],
    changed: ['changed', 'changes back'],
    removed: ['added', 'comes back'],
  } as const;

  let scope: 'project' | 'revision' = $state('project');
  const { revision } = $derived(editor);
  const changed = $derived(revisionsChanged(past.model, editor.view.model));
  const fault = $derived(revisionFault(editor.view.model, past.model, revision?.id ?? ''));

  function submit(): void {
    const isDone =
      scope === 'project'
        ? restore(editor, restoreLabel(past), (model) => restoreProject(model, past.model))
        : restore(editor, restoreLabel(past, revision?.name), (model, id) => restoreRevision(model, past.model, id));
    if (isDone) editor.mode = 'edit';
  }
</script>

<Modal
  title="Restore to {past.title}"
  description="This is a new edit, for everyone. What came later stays in the history, and Undo takes it back. Textures stay as they are."
  action="Restore"
  widthPx={500}
  disabled={scope === 'revision' && fault !== undefined}
  {submit}
  {close}
>
  <div>
    <label class="tick"><input type="radio" name="scope" value="project" bind:group={scope} />The whole project</label>
    <ul class="note">
      {#each changed as { revision: { id, name }, change } (id)}
        {const [mark, outcome] = $derived(OUTCOMES[change])}
        <li>
          <ChangeMark change={mark} title="" /><span class="clip">{name}</span><span class="faint">{outcome}</span>
        </li>
      {:else}
        <li class="faint">Every revision shows what it showed then.</li>
      {/each}
    </ul>
  </div>
  {#if revision}
    <div>
      <label class="tick">
        <input type="radio" name="scope" value="revision" disabled={fault !== undefined} bind:group={scope} />
        Only {revision.name}
      </label>
      <p class="note faint">
        {fault ??
          `Its own edits are taken back, which reaches ${describeReach(editor.revisions, revision).count}.${revision.isRoot ? '' : ' What it inherits stays as it is now.'}`}
      </p>
    </div>
  {/if}
</Modal>

<style>
  .note {
    padding-left: 20px;
  }
  li {
    display: flex;
    align-items: center;
    gap: 6px;
    white-space: nowrap;
  }
</style>
