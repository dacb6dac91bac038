<script lang="ts">
  import { isMend } from '$lib/model/mends';
  import { rootOf, type Revision } from '$lib/model/revisions';
  import { counted } from '$lib/model/words';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Download from '@lucide/svelte/icons/download';
  import { DropdownMenu } from 'bits-ui';
  import { getBench } from '../../context';
  import { saveAs } from '../../download';
  import { ExportWatch } from '../../export-watch.svelte';
  import { buildsByName, roleOf, shortName } from '../../words';
  import ExportDiff from '../drawer/ExportDiff.svelte';
  import Menu from '../ui/Menu.svelte';
  import Modal from '../ui/Modal.svelte';
  import RevisionChoice from './RevisionChoice.svelte';

  const { close }: { close: () => void } = $props();
  const { editor } = getBench();
  const watch = new ExportWatch(editor);
  let isZipping = $state(false);
  let zipFailure = $state('');
  let flattens = $state(true);

  const isAllowed = $derived(watch.isCurrent && watch.preview?.refusals.length === 0);
  const missions = $derived(buildsByName(editor.revisions).filter(({ isRoot }) => !isRoot));
  const isForSimulator = $derived(editor.status.target === 'nassp');
  const hasMends = $derived(missions.some(({ id }) => editor.model.resolve(id).all('object').some(isMend)));
  const entryOf = ({ id }: Revision): string | undefined => rootOf(editor.revisions, id)?.file;

  async function write(): Promise<void> {
    const { files } = await editor.api.export(watch.preview?.fingerprint ?? '', watch.chosen);
    editor.tell(`Exported ${counted(files.length, 'file')}.`);
  }

  async function download(name: string, chosen?: readonly string[], as?: string): Promise<void> {
    [isZipping, zipFailure] = [true, ''];
    try {
      saveAs(`${name}.zip`, await editor.api.zip(chosen, as, hasMends && flattens));
    } catch (error) {
      zipFailure = (error as Error).message;
    } finally {
      isZipping = false;
    }
  }
</script>

<Modal
  title="Export"
  description="Only these lines change. Each mission is also built in full, for programs that cannot read diffs."
  action="Write to folder"
  widthPx={820}
  disabled={!editor.mayEdit || !isAllowed || watch.preview?.files.length === 0}
  submit={write}
  {close}
>
  <RevisionChoice {watch} />
  {#if zipFailure}<p class="error" role="alert">{zipFailure}</p>{/if}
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
      disabled={!isAllowed || isZipping}
      onclick={() => download(editor.status.name, watch.chosen)}
    >
      <Download size={13} /> Download zip
    </button>
    {#if isForSimulator && missions.length > 0}
      <Menu look="button" align="start" disabled={isZipping || editor.saveState !== 'saved'}>
        {#snippet button()}<Download size={13} /> Download to fly <ChevronDown size={13} />{/snippet}
        <p class="caption">Unpack it into an installation, never into this folder: it replaces the root.</p>
        {#each missions as mission (mission.id)}
          <DropdownMenu.Item
            class="row"
            onSelect={() => download(shortName(mission), [mission.name], entryOf(mission))}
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
  {/snippet}
</Modal>
