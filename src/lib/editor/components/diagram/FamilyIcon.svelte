<script lang="ts">
  import Binary from '@lucide/svelte/icons/binary';
  import Cog from '@lucide/svelte/icons/cog';
  import Droplet from '@lucide/svelte/icons/droplet';
  import Gauge from '@lucide/svelte/icons/gauge';
  import Radio from '@lucide/svelte/icons/radio';
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import Thermometer from '@lucide/svelte/icons/thermometer';
  import Zap from '@lucide/svelte/icons/zap';
  import type { Family } from '../../diagram/contents';

  /** Without a family, it is something on a panel. */
  const { family }: { family: Family | undefined } = $props();

  const ICONS: Record<Family, typeof Zap> = {
    Electrical: Zap,
    Fluid: Droplet,
    Thermal: Thermometer,
    Logic: Binary,
    Events: Radio,
    Animation: RotateCw,
    Mechanics: Cog,
  };
  const Icon = $derived(family ? ICONS[family] : Gauge);
</script>

<Icon size={11} />
