<!-- Lock and hide in a row of the object list. An option cannot hold buttons, so the keyboard has L and H instead. -->
<script lang="ts">
  import type { Entity } from '$lib/model/entity';
  import Eye from '@lucide/svelte/icons/eye';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import Lock from '@lucide/svelte/icons/lock';
  import LockOpen from '@lucide/svelte/icons/lock-open';
  import { getBench } from '../../context';

  const { entity }: { entity: Entity } = $props();
  const { aids } = getBench();

  const FLAGS = [
    { flag: 'locked', on: { Icon: Lock, hint: 'Unlock (L)' }, off: { Icon: LockOpen, hint: 'Lock (L)' } },
    { flag: 'hidden', on: { Icon: EyeOff, hint: 'Show (H)' }, off: { Icon: Eye, hint: 'Hide (H)' } },
  ] as const;
</script>

<span class={['flags', !aids.isInReach(entity.id) && 'any']} aria-hidden="true">
  {#each FLAGS as { flag, on, off } (flag)}
    {const isOn = $derived(aids[flag].has(entity.id))}
    {const look = $derived(isOn ? on : off)}
    <span
      class={['flag', isOn && 'on']}
      role="presentation"
      title={look.hint}
      onclick={(event) => {
        event.stopPropagation();
        aids.flag(flag, [entity], !isOn);
      }}
    >
      <look.Icon size={13} />
    </span>
  {/each}
</span>

<style>
  .flags {
    display: none;
    margin-right: -6px;
  }
  .flags.any,
  :global(.row:hover) > .flags {
    display: flex;
  }
  .flag {
    display: grid;
    place-items: center;
    width: 22px;
    height: var(--row);
    color: var(--muted);
    visibility: hidden;
  }
  .flag.on,
  :global(.row:hover) .flag {
    visibility: visible;
  }
  .flag:hover {
    color: var(--text);
  }
</style>
