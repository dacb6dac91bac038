<!-- Finds commands, and anything with a name in any revision. -->
<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import { tick } from 'svelte';
  import { isEnabled, type Command } from '../../commands/command';
  import { byGroup, showKey } from '../../commands/listing';
  import { getBench } from '../../context';
  import { closeIn, focusCanvas, jumpTo } from '../../jump';
  import { namesIn, rankOf, search, wordsOf, type Hit } from '../../search';
  import Popup from './Popup.svelte';

  interface Row {
    readonly label: string;
    readonly detail: string;
    readonly missions?: string;
    readonly key?: string;
    readonly isDisabled?: boolean;
    readonly rank: number;
    run(): unknown;
  }

  const MOST_HITS = 50;
  const PAGE_ROWS = 10;
  /** Whatever cannot run now comes after all that can. */
  const DISABLED_RANK = 10;

  const { close }: { close: () => void } = $props();
  const bench = getBench();
  const { editor } = bench;
  const commands = byGroup(bench.commands).flatMap(([, members]) => members);
  const names = $derived(namesIn(editor.view.model));
  const opener = document.activeElement;
  let hasRun = false;
  let query = $state('');
  let wanted = $state(0);
  const words = $derived(wordsOf(query));

  function rowsOfCommand(command: Command): Row[] {
    const { label, group, keys, isOn } = command;
    const rank = rankOf(label, words) ?? (rankOf(`${group} ${label}`, words) === undefined ? undefined : 3);
    const isDisabled = !isEnabled(command, bench);
    if (rank === undefined || (isDisabled && words.length === 0)) return [];
    const detail = isOn ? `${group} · ${isOn(bench) ? 'on' : 'off'}` : group;
    return [
      {
        label,
        detail,
        key: keys?.[0],
        isDisabled,
        rank: isDisabled ? DISABLED_RANK : rank,
        run: () => command.run(bench),
      },
    ];
  }

  function rowOfHit({ id, name, revision, detail, missions }: Hit): Row {
    const run = (): Promise<void> => {
      jumpTo(editor, revision, id);
      return closeIn(bench);
    };
    return { label: name, detail, missions, rank: rankOf(name, words) ?? 2, run };
  }

  const hits = $derived(search(editor.view.model, names, query, editor.revision?.id ?? '', MOST_HITS));
  const rows = $derived([...commands.flatMap(rowsOfCommand), ...hits.map(rowOfHit)].sort((a, b) => a.rank - b.rank));
  const active = $derived(Math.min(wanted, rows.length - 1));

  async function choose(row: Row | undefined): Promise<void> {
    if (!row || row.isDisabled) return;
    hasRun = true;
    close();
    await tick();
    focusCanvas();
    row.run();
  }

  function onCloseAutoFocus(event: Event): void {
    event.preventDefault();
    if (!hasRun && opener instanceof HTMLElement) opener.focus();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const next = {
      ArrowDown: (active + 1) % rows.length,
      ArrowUp: (active + rows.length - 1) % rows.length,
      PageDown: active + PAGE_ROWS,
      PageUp: Math.max(0, active - PAGE_ROWS),
    }[event.key];
    if (next !== undefined) wanted = next || 0;
    else if (event.key === 'Enter') void choose(rows[active]);
    else if ((event.ctrlKey || event.metaKey) && event.code === 'KeyK') close();
    else return;
    event.preventDefault();
  }
</script>

<Popup label="Search and commands" widthPx={620} topVh={14} {close} {onCloseAutoFocus}>
  <label>
    <Search size={15} class="muted" />
    <input
      role="combobox"
      aria-label="Search"
      aria-controls="palette-rows"
      aria-expanded={rows.length > 0}
      aria-activedescendant={rows.length > 0 ? `palette-row-${active}` : undefined}
      placeholder="Find a switch, a panel, a mission or a command"
      autocomplete="off"
      spellcheck="false"
      bind:value={query}
      oninput={() => (wanted = 0)}
      {onkeydown}
      {@attach (input) => void tick().then(() => input.focus())}
    />
  </label>
  <div id="palette-rows" role="listbox" aria-label="Results" tabindex="-1" hidden={rows.length === 0}>
    {#each rows as row, index (index)}
      <!-- The field keeps the focus, and takes the keys for the list. -->
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
      <div
        id="palette-row-{index}"
        class="row"
        role="option"
        aria-selected={index === active}
        aria-disabled={row.isDisabled}
        onmousedown={(event) => event.preventDefault()}
        onclick={() => choose(row)}
        {@attach (element) => void (index === active && element.scrollIntoView({ block: 'nearest' }))}
      >
        <span class="name clip">{row.label}</span>
        <span class="grow clip muted">{row.detail}</span>
        {#if row.missions}<span class="missions clip" title={row.missions}>{row.missions}</span>{/if}
        {#if row.key}<kbd>{showKey(row.key)}</kbd>{/if}
      </div>
    {/each}
  </div>
  {#if rows.length === 0}
    <p class="empty" role="status">No command, and no name in any revision, matches “{query}”.</p>
  {:else if hits.length === MOST_HITS}
    <p class="more muted">These are the first {MOST_HITS} names. Type more to narrow them.</p>
  {/if}
</Popup>

<style>
  label {
    display: flex;
    flex: none;
    align-items: center;
    gap: 10px;
    padding: 0 16px;
    border-bottom: 1px solid var(--line);
  }
  input {
    flex: 1;
    height: 46px;
    border: 0;
    outline: none;
    background: none;
    font-size: 14px;
  }
  input::placeholder {
    color: var(--faint);
  }
  [role='listbox'] {
    max-height: 387px;
    padding: 6px;
    overflow-y: auto;
    scroll-padding: 6px;
  }
  .row {
    height: 30px;
    padding: 0 10px;
    border-radius: var(--radius);
  }
  .row[aria-disabled='true'] > * {
    opacity: 0.5;
  }
  .name {
    max-width: 55%;
    font-weight: 500;
  }
  .missions {
    max-width: 40%;
    color: var(--changed);
  }
  .more {
    padding: 7px 16px;
    border-top: 1px solid var(--line);
  }
</style>
