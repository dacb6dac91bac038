<!-- Whether an export is committed too, and where. -->
<script lang="ts">
  import type { GitState } from '$lib/collab/protocol';
  import { getBench } from '../../context';
  import Labelled from '../ui/Labelled.svelte';

  interface Props {
    git: GitState;
    commits: boolean;
    branch: string;
    message: string;
  }
  let { git, commits = $bindable(), branch = $bindable(), message = $bindable() }: Props = $props();
  const { editor } = getBench();

  const whereabouts = $derived.by(() => {
    if (git.branch === null) return 'No branch is checked out.';
    return git.branch === branch.trim() ? 'This branch is checked out.' : `The folder stays on ${git.branch}.`;
  });
</script>

<div class="choice">
  <label class="tick"><input type="checkbox" bind:checked={commits} /> Commit to a branch</label>
  {#if commits}
    <div class="fields">
      <Labelled label="Branch">
        <input
          class="input mono"
          placeholder="Required, such as panels/abort"
          spellcheck="false"
          maxlength="200"
          bind:value={branch}
        />
      </Labelled>
      <Labelled label="Message">
        <input
          class="input"
          placeholder="Optional. A summary by mission follows it."
          maxlength="200"
          bind:value={message}
        />
      </Labelled>
    </div>
    <p class="faint">
      Commits all panel files and their textures as {editor.you.name}, and nothing else. {whereabouts} Nothing is pushed.
    </p>
  {/if}
</div>

<style>
  .choice {
    display: grid;
    gap: 6px;
  }
  .fields {
    display: grid;
    grid-template-columns: 1fr 2fr;
    gap: 12px;
  }
</style>
