<script lang="ts">
  import { channelsOf } from '$lib/model/channels';
  import { clockText } from '../../bench/clock-text';
  import { isSimulating } from '../../commands/preview';
  import { getBench } from '../../context';
  import { logOf } from '../../bench/log';

  const bench = getBench();
  const { editor, preview } = bench;
  let filter = $state('');
  let text = $state('');
  let wanted: string | undefined = $state();

  const lines = $derived(logOf(preview.live.timeline, filter));
  const channels = $derived([
    ...new Set(
      (['system', 'control', 'object'] as const)
        .flatMap((type) => editor.view.all(type).filter(({ kind, control }) => kind && !control))
        .flatMap((entity) => channelsOf(entity, 'hears').map(([name]) => name)),
    ),
  ]);
  const channel = $derived(channels.find((each) => each === wanted) ?? channels[0]);

  function send(event: SubmitEvent): void {
    event.preventDefault();
    if (channel !== undefined) preview.order({ type: 'send', channel, text });
  }
</script>

<section class="column" aria-label="Event log">
  <!-- It scrolls, so the keyboard has to reach it. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <ul class="scroll" tabindex="0" aria-label="Events, the newest first">
    {#each lines as line, index (index)}
      <li class={line.type}>
        <span class="faint time">{clockText(line.step)}</span>
        <span>
          {line.text}
          {#if line.detail}<span class="faint">{line.detail}</span>{/if}
        </span>
      </li>
    {:else}
      <li class="empty">
        {filter ? 'No line matches.' : 'What you do, and the events and trips that follow, are listed here.'}
      </li>
    {/each}
  </ul>
  <form onsubmit={send}>
    <input
      class="input"
      type="search"
      aria-label="Filter the log"
      placeholder="Filter"
      bind:value={filter}
      onkeydown={(event) => event.key === 'Enter' && event.preventDefault()}
    />
    {#if channel !== undefined && isSimulating(bench)}
      <select class="input" aria-label="Channel" bind:value={() => channel, (name) => (wanted = name)}>
        {#each channels as name (name)}<option>{name}</option>{/each}
      </select>
      <input class="input" aria-label="Text of the event" placeholder="Text" bind:value={text} />
      <button class="button">Send</button>
    {/if}
  </form>
</section>

<style>
  section {
    border-left: 1px solid var(--line);
  }
  ul {
    padding: 4px 0;
  }
  li:not(.empty) {
    display: flex;
    gap: 8px;
    padding: 1px 10px;
    overflow-wrap: anywhere;
  }
  .time {
    flex: none;
    font-variant-numeric: tabular-nums;
  }
  .deed {
    color: var(--accent);
  }
  .note {
    color: var(--warning);
  }
  .storm {
    color: var(--error);
  }
  form {
    display: flex;
    flex: none;
    gap: 4px;
    padding: 4px 8px;
  }
</style>
