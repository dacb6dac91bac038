<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import { PREVIEW_COMMANDS } from '../../commands/preview';
  import { getBench } from '../../context';
  import CommandButton from '../ui/CommandButton.svelte';

  const { preview } = getBench();
</script>

<CommandButton command={PREVIEW_COMMANDS.pause}>
  {#if preview.live.isPaused}<Play size={14} />{:else}<Pause size={14} />{/if}
</CommandButton>
