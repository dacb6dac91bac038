<script lang="ts">
  import type { Severity } from '$lib/model/problems';
  import ErrorIcon from '@lucide/svelte/icons/circle-x';
  import WarningIcon from '@lucide/svelte/icons/triangle-exclamation-point';

  const { severity }: { severity: Severity } = $props();
  const Icon = $derived(severity === 'error' ? ErrorIcon : WarningIcon);
</script>

<Icon size={13} class={severity} role="img" aria-label={severity} />
