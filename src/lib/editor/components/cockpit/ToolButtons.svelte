<script lang="ts">
  import CircleDot from '@lucide/svelte/icons/circle-dot';
  import Pin from '@lucide/svelte/icons/pin';
  import Face from '@lucide/svelte/icons/square-mouse-pointer';
  import Corners from '@lucide/svelte/icons/vector-square';
  import { COCKPIT_COMMANDS } from '../../commands/cockpit';
  import CommandButton from '../ui/CommandButton.svelte';
</script>

<CommandButton command={COCKPIT_COMMANDS.sphere}><CircleDot size={14} /></CommandButton>
<CommandButton command={COCKPIT_COMMANDS.face}><Face size={14} /></CommandButton>
<CommandButton command={COCKPIT_COMMANDS.corners}><Corners size={14} /></CommandButton>
<CommandButton command={COCKPIT_COMMANDS.pin}><Pin size={14} /></CommandButton>
