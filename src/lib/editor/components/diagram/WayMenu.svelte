<!-- Asks which of several things a dragged wire means. -->
<script lang="ts">
  import type { Way } from '$lib/model/edits/wire';
  import type { Point } from '$lib/model/placement';
  import { DropdownMenu } from 'bits-ui';
  import { getBench } from '../../context';
  import { focusCanvas } from '../../jump';
  import { wire } from '../../systems';
  import PointMenu from '../ui/PointMenu.svelte';

  const { at, ways, close }: { at: Point; ways: readonly Way[]; close: () => void } = $props();
  const { editor } = getBench();

  function leave(): void {
    focusCanvas();
    close();
  }
</script>

<PointMenu {at} label="Ways to wire them" close={leave}>
  {#each ways as way (way)}
    <DropdownMenu.Item class="row" onSelect={() => wire(editor, way)}>{way.label}</DropdownMenu.Item>
  {/each}
</PointMenu>
