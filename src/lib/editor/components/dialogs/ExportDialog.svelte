<script lang="ts">
  import { describeCommit } from '$lib/model/committed';
  import { isMend } from '$lib/model/mends';
  import { rootOf, type Revision } from '$lib/model/revisions';
  import { counted } from '$lib/model/words';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Download from '@lucide/svelte/icons/download';
  import { DropdownMenu } from 'bits-ui';
  import { rememberBranch, rememberedBranch } from '../../commit-branch';
  import { getBench } from '../../context';
  import { saveAs } from '../../download';
  import { ExportWatch } from '../../export-watch.svelte';
  import { buildsByName, roleOf, shortName } from '../../words';
  import ExportDiff from '../drawer/ExportDiff.svelte';
  import Menu from '../ui/Menu.svelte';
  import Modal from '../ui/Modal.svelte';
  import CommitChoice from './CommitChoice.svelte';
  import RevisionChoice from './RevisionChoice.svelte';

  const { close }: { close: () => void } = $props();
  const { editor } = getBench();
  const watch = new ExportWatch(editor);
  let isDownloading = $state(false);
  let downloadFailure = $state('');
  let flattens = $state(true);
  let commits = $state(false);
  let branch = $state(rememberedBranch(editor.api.project));
  let message = $state('');

  const isAllowed = $derived(watch.isCurrent && watch.preview?.refusals.length === 0);
  const hasFiles = $derived(watch.preview?.files.length !== 0);
  const action = $derived(commits ? (hasFiles ? 'Write and commit' : 'Commit') : 'Write to folder');
  const builds = $derived(buildsByName(editor.revisions));
  const missions = $derived(builds.filter(({ isRoot }) => !isRoot));
  const isForSimulator = $derived(editor.status.target === 'nassp');
  const hasMends = $derived(missions.some(({ id }) => editor.model.resolve(id).all('object').some(isMend)));
  const entryOf = ({ id }: Revision): string | undefined => rootOf(editor.revisions, id)?.file;

  async function write(): Promise<void> {
    const wish = commits ? { branch: branch.trim(), message } : undefined;
    const { files, commit } = await editor.api.export(watch.preview?.fingerprint ?? '', watch.chosen, wish);
    if (commit) rememberBranch(editor.api.project, commit.branch);
    const exported = files.length > 0 || !commit ? [`Exported ${counted(files.length, 'file')}.`] : [];
    editor.tell([...exported, ...(commit ? [describeCommit(commit)] : [])].join(' '));
  }

  async function download(file: string, content: Promise<Blob>): Promise<void> {
    [isDownloading, downloadFailure] = [true, ''];
    try {
      saveAs(file, await content);
    } catch (error) {
      downloadFailure = (error as Error).message;
    } finally {
      isDownloading = false;
    }
  }

  function downloadZip(name: string, chosen?: readonly string[], as?: string): Promise<void> {
    return download(`${name}.zip`, editor.api.zip(chosen, as, hasMends && flattens));
  }
</script>

<Modal
  title="Export"
  description="Only these lines change. Each mission is also built in full, for programs that cannot read diffs."
  action={editor.mayEdit ? action : undefined}
  widthPx={940}
  disabled={!isAllowed || (commits ? branch.trim() === '' : !hasFiles)}
  submit={write}
  {close}
>
  <RevisionChoice {watch} />
  {#if watch.git && editor.mayEdit}<CommitChoice git={watch.git} bind:commits bind:branch bind:message />{/if}
  {#if downloadFailure}<p class="error" role="alert">{downloadFailure}</p>{/if}
  <ExportDiff {watch} />
  {#if isForSimulator}
    <p class="faint">
      No released NASSP reads these files. Its unfinished modular-panel fork reads <span class="mono">LM/LM5.toml</span>
      and no other revision, and shows its panels without their objects.
      {missions.length > 0 ? '“Download to fly” builds a mission under its root’s name.' : ''}
    </p>
  {/if}
  {#snippet footer()}
    <button
      type="button"
      class="button"
      title="The panel files with these changes, and their textures. The folder is left as it is."
      disabled={!isAllowed || isDownloading}
      onclick={() => downloadZip(editor.status.name, watch.chosen)}
    >
      <Download size={13} /> Download zip
    </button>
    {#if watch.git}
      <button
        type="button"
        class="button"
        title="A commit in your name with these changes and their textures, for “git am”. The folder is left as it is."
        disabled={!isAllowed || isDownloading}
        onclick={() => download(`${editor.status.name}.patch`, editor.api.patch(commits ? message : '', watch.chosen))}
      >
        <Download size={13} /> Download patch
      </button>
    {/if}
    {#if isForSimulator && missions.length > 0}
      <Menu look="button" align="start" disabled={isDownloading || editor.saveState !== 'saved'}>
        {#snippet button()}<Download size={13} /> Download to fly <ChevronDown size={13} />{/snippet}
        <p class="caption">Unpack it into an installation, never into this folder: it replaces the root.</p>
        {#each missions as mission (mission.id)}
          <DropdownMenu.Item
            class="row"
            onSelect={() => downloadZip(shortName(mission), [mission.name], entryOf(mission))}
          >
            <span>{mission.name}</span><span class="grow clip faint">{roleOf(mission)}</span>
            <span class="faint note">as {entryOf(mission)}</span>
          </DropdownMenu.Item>
        {/each}
      </Menu>
      {#if hasMends}
        <label
          class="tick"
          title="The simulator draws only backgrounds, so “Download to fly” paints the mends into a copy."
        >
          <input type="checkbox" bind:checked={flattens} /> with mends flattened
        </label>
      {/if}
    {/if}
    <Menu look="button" align="start" disabled={isDownloading || editor.saveState !== 'saved'}>
      {#snippet button()}<Download size={13} /> C++ <ChevronDown size={13} />{/snippet}
      <p class="caption">A header of ids, rectangles and flags, for an Orbiter add-on.</p>
      {#each builds as build (build.id)}
        <DropdownMenu.Item
          class="row"
          onSelect={() => download(`${shortName(build)}Panels.h`, editor.api.cppHeader(build.name))}
        >
          <span>{build.name}</span><span class="grow clip faint">{roleOf(build)}</span>
        </DropdownMenu.Item>
      {/each}
    </Menu>
  {/snippet}
</Modal>
