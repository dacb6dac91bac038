<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash';
  import { COCKPIT_COMMANDS } from '../../commands/cockpit';
  import CommandButton from '../ui/CommandButton.svelte';
</script>

<CommandButton command={COCKPIT_COMMANDS.remove}><Trash size={14} /></CommandButton>
