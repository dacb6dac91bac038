<!-- Frames the canvas while it follows someone, and ends that at the first thing that one does oneself. -->
<script lang="ts">
  import { getBench } from '../../context';

  /** They only move the focus, or wait for another key. */
  const IDLE_KEYS = ['Tab', 'Shift', 'Control', 'Alt', 'Meta'];
  const { following } = getBench();

  function act({ target }: Event): void {
    if (following.followed && !(target instanceof Element && target.closest('[data-following]'))) following.stop();
  }

  function press(event: KeyboardEvent): void {
    if (!following.followed || IDLE_KEYS.includes(event.key)) return;
    if (event.key !== 'Escape') return act(event);
    // So that the same press does not also clear the selection.
    event.preventDefault();
    following.stop();
  }
</script>

<svelte:window onpointerdowncapture={act} onwheelcapture={act} onkeydowncapture={press} />

<div role="status" aria-label="Following">
  {#if following.followed}
    {const { name, color } = $derived(following.followed)}
    <div class="frame bright" style:--color={color}>
      <p data-following>
        <span class="clip">{following.leader ? `Following ${name}` : `Waiting for ${name}…`}</span>
        <button title="Stop following (Esc)" onclick={() => following.stop()}>Stop</button>
      </p>
    </div>
  {/if}
</div>

<style>
  .frame {
    position: absolute;
    inset: 0;
    display: flex;
    align-items: flex-start;
    justify-content: center;
    border: 3px solid var(--color);
    pointer-events: none;
  }
  p {
    display: flex;
    align-items: center;
    gap: 10px;
    max-width: 80%;
    padding: 0 4px 3px 12px;
    border-radius: 0 0 8px 8px;
    background: var(--color);
    color: var(--on-accent);
    font-weight: 600;
    pointer-events: auto;
  }
  button {
    height: 22px;
    padding: 0 8px;
    border-radius: var(--radius);
    outline-color: currentcolor;
    background: rgb(0 0 0 / 12%);
    font-weight: 500;
  }
</style>
