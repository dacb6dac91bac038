<script lang="ts">
  import { resolve } from '$app/paths';
  import GitCompare from '@lucide/svelte/icons/git-compare';
  import Network from '@lucide/svelte/icons/network';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Play from '@lucide/svelte/icons/play';
  import Search from '@lucide/svelte/icons/search';
  import { COMMANDS } from '../commands/basic';
  import { hintOf } from '../commands/command';
  import { PROJECT_COMMANDS } from '../commands/project';
  import { getBench } from '../context';
  import { later } from '../later.svelte';
  import { describeReach } from '../words';
  import MainMenu from './commands/MainMenu.svelte';
  import ImportStatus from './import/ImportStatus.svelte';
  import Standing from './invite/Standing.svelte';
  import RevisionPicker from './RevisionPicker.svelte';
  import SaveStatus from './SaveStatus.svelte';
  import CommandButton from './ui/CommandButton.svelte';

  const bench = getBench();
  const { editor } = bench;

  const MODES = [
    { mode: 'edit', label: 'Edit', Icon: Pencil, command: COMMANDS.preview },
    { mode: 'preview', label: 'Preview', Icon: Play, command: COMMANDS.preview },
    { mode: 'compare', label: 'Compare', Icon: GitCompare, command: COMMANDS.compare },
  ] as const;
  const reach = $derived(editor.revision && describeReach(editor.revisions, editor.revision));
</script>

<header>
  <nav>
    <MainMenu />
    <a class="home" href={resolve('/start')} title="All projects">
      <img src="/icon.svg" alt="Panelwright" width="20" height="20" />
      <span class="clip">{editor.status.name}</span>
    </a>
    {#if editor.revision}
      <span class="faint">/</span>
      <RevisionPicker />
      <button
        class="reach"
        aria-pressed={editor.showsGraph}
        title="An edit here arrives in {reach?.list || 'no mission yet'}.&#10;{hintOf(COMMANDS.graph)}"
        onclick={() => COMMANDS.graph.run(bench)}
      >
        <Network size={13} class="muted" />
        <span class="clip muted"><span>reaches {reach?.count}</span> <span class="faint">{reach?.names}</span></span>
      </button>
    {/if}
  </nav>

  <div class="segments" role="group" aria-label="Mode">
    {#each MODES as { mode, label, Icon, command } (mode)}
      <button aria-pressed={editor.mode === mode} title={hintOf(command)} onclick={() => (editor.mode = mode)}>
        <Icon size={12} />
        {label}
      </button>
    {/each}
  </div>

  <div class="end">
    <CommandButton command={PROJECT_COMMANDS.palette}><Search size={15} /></CommandButton>
    <ImportStatus />
    <Standing />
    <later.ShareRun />
    <later.People />
    <SaveStatus />
    <button
      class={['button', editor.status.unexported > 0 && 'primary']}
      title={hintOf(COMMANDS.export)}
      onclick={() => COMMANDS.export.run(bench)}
    >
      Export{editor.status.unexported > 0 ? ` (${editor.status.unexported})` : ''}
    </button>
  </div>
</header>

<style>
  header {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr) auto minmax(max-content, 1fr);
    align-items: center;
    gap: 16px;
    height: 42px;
    padding: 0 8px 0 6px;
    border-bottom: 1px solid var(--line);
  }
  nav,
  .home,
  .end,
  .reach {
    display: flex;
    align-items: center;
    gap: 5px;
  }
  .home {
    gap: 8px;
    min-width: 0;
    height: 30px;
    padding: 0 6px;
    border-radius: var(--radius);
    font-weight: 600;
  }
  .reach {
    /* It gives way before the names of the project and the revision do. */
    flex: 1 1 0;
    min-width: 26px;
    max-width: max-content;
    height: 30px;
    padding: 0 6px;
    border-radius: var(--radius);
  }
  .reach .faint {
    margin-left: 4px;
  }
  .home:hover,
  .reach:hover,
  .reach[aria-pressed='true'] {
    background: var(--hover);
  }
  .end {
    justify-content: flex-end;
    gap: 12px;
  }
</style>
