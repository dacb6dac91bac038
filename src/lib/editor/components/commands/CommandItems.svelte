<!-- The rows of a menu for a list of commands. A family gets a submenu. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { DropdownMenu } from 'bits-ui';
  import { isEnabled, type Command } from '../../commands/command';
  import { byFamily, showKey } from '../../commands/listing';
  import { getBench } from '../../context';
  import Submenu from './Submenu.svelte';

  const { commands, run }: { commands: readonly Command[]; run: (command: Command) => void } = $props();
  const bench = getBench();
  const hasTicks = $derived(commands.some(({ isOn }) => isOn));
</script>

{#snippet item(command: Command, isIndented: boolean)}
  {const isOn = $derived(command.isOn?.(bench))}
  <DropdownMenu.Item textValue={command.label} disabled={!isEnabled(command, bench)} onSelect={() => run(command)}>
    {#snippet child({ props })}
      <div {...props} class="row" role={isOn === undefined ? 'menuitem' : 'menuitemcheckbox'} aria-checked={isOn}>
        {#if isIndented}<span class="tick-box">
            {#if isOn}<Check size={13} />{/if}
          </span>{/if}
        <span class="grow">{command.label}</span>
        {#if command.keys?.[0]}<span class="key muted">{showKey(command.keys[0])}</span>{/if}
      </div>
    {/snippet}
  </DropdownMenu.Item>
{/snippet}

{#each byFamily(commands) as [row, members] (row)}
  {#if typeof row === 'string'}
    <Submenu label={row} isIndented={hasTicks} disabled={!members.some((command) => isEnabled(command, bench))}>
      {#each members as command (command)}{@render item(command, false)}{/each}
    </Submenu>
  {:else}
    {@render item(row, hasTicks)}
  {/if}
{/each}

<style>
  .row[data-disabled] > :global(*) {
    opacity: 0.6;
  }
  .tick-box {
    display: flex;
    width: 13px;
  }
  .key {
    padding-left: 20px;
  }
</style>
