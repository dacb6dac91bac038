<!-- A new value for a signal, of the type that its present one has. -->
<script lang="ts">
  import type { SignalValue } from '$lib/model/signals';

  interface Props {
    label: string;
    value: SignalValue;
    /** For a text, all that it can be. */
    choices?: readonly string[];
    onchange: (value: SignalValue) => void;
  }
  const { label, value, choices = [], onchange }: Props = $props();
  const options = $derived<readonly SignalValue[]>(
    typeof value === 'boolean' ? [false, true] : typeof value === 'string' ? choices : [],
  );

  function take({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    if (typeof value === 'string') onchange(input.value);
    else if (Number.isFinite(input.valueAsNumber)) onchange(input.valueAsNumber);
    else input.value = String(value);
  }
</script>

{#if options.length > 0}
  <select class="input" aria-label={label} bind:value={() => value, onchange}>
    {#each options as option, index (index)}<option value={option}>{option}</option>{/each}
  </select>
{:else}
  <input
    class="input"
    aria-label={label}
    type={typeof value === 'number' ? 'number' : 'text'}
    step="any"
    {value}
    onchange={take}
  />
{/if}

<style>
  .input {
    height: 22px;
  }
</style>
