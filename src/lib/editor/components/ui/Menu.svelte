<!-- A button with a menu. Its face shows at once, and the library behind it comes with the editor's later parts. -->
<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import { later, type LaterParts } from '../../later.svelte';

  const props: ComponentProps<LaterParts['Dropdown']> = $props();
</script>

{#if later.Dropdown}
  <later.Dropdown {...props} />
{:else}
  <button class={props.look} inert aria-hidden="true">{@render props.button()}</button>
{/if}
