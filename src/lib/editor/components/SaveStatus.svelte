<script lang="ts">
  import { counted } from '$lib/model/words';
  import Check from '@lucide/svelte/icons/check';
  import CloudOff from '@lucide/svelte/icons/cloud-off';
  import LoaderCircle from '@lucide/svelte/icons/loader-circle';
  import { getBench } from '../context';

  const { editor } = getBench();
  const SAVE_STATES = {
    saved: ['Saved', Check, 'The server has stored every edit. Export writes them to the files.'],
    saving: ['Saving…', LoaderCircle, 'Waiting for the server to store the last edit.'],
    offline: ['Offline', CloudOff, 'The server cannot be reached. You can go on editing.'],
    refused: ['Not saved', CloudOff, 'The server does not take your last edits.'],
  } as const;
  const { count, exclusion } = $derived(editor.unsaved);
  const [label, Icon, hint] = $derived(
    exclusion && count === 0 ? ['No access', CloudOff, exclusion] : SAVE_STATES[editor.saveState],
  );
</script>

<span
  class={editor.isInTouch ? 'muted' : 'error'}
  role="status"
  aria-label="Save state"
  title={count > 0 && !editor.isInTouch ? `${hint} Waiting: ${counted(count, 'edit')}.` : hint}
>
  <Icon size={13} />{label}
</span>

<style>
  span {
    display: flex;
    align-items: center;
    gap: 5px;
    min-width: 68px;
    white-space: nowrap;
  }
</style>
