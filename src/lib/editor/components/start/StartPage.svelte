<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import type { OpenRequest } from '$lib/collab/protocol';
  import type { Target } from '$lib/model/checks/context';
  import { capitalised } from '$lib/model/words';
  import Folder from '@lucide/svelte/icons/folder';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Plus from '@lucide/svelte/icons/plus';
  import Rocket from '@lucide/svelte/icons/rocket';
  import { fetchStartPage, openProject } from '../../api';
  import Interlude from '../ui/Interlude.svelte';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';
  import FolderPicker from './FolderPicker.svelte';

  let dialog: 'open' | 'create' | undefined = $state();
  let failure = $state('');
  let path = $state('');
  let name = $state('');
  let target: Target = $state('nassp');

  const close = (): void => (dialog = undefined);

  async function open(request: OpenRequest): Promise<void> {
    await goto(resolve('/p/[project]', { project: await openProject(request) }));
  }
</script>

<svelte:head><title>Panelwright</title></svelte:head>

{#await fetchStartPage()}
  <Interlude />
{:then { examples, recent, isLocal }}
  <main>
    <header>
      <img src="/icon.svg" alt="" width="40" height="40" />
      <div class="grow">
        <h1>Panelwright</h1>
        <p class="muted">Cockpit panels, mission by mission.</p>
      </div>
      {#if isLocal}
        <button class="button" onclick={() => (dialog = 'create')}><Plus size={14} /> New project…</button>
        <button class="button primary" onclick={() => (dialog = 'open')}>
          <FolderOpen size={14} /> Open a folder…
        </button>
      {/if}
    </header>

    <section aria-labelledby="recent">
      <h2 id="recent" class="muted">{isLocal ? 'Recent projects' : 'Your projects'}</h2>
      {#if !isLocal && recent.length === 0}
        <p>
          You need an invitation to open a project here. Ask one of its owners for a link, and open it in this browser.
        </p>
      {/if}
      <ul hidden={recent.length === 0}>
        {#each recent as project (project.id)}
          <li>
            <a class="entry" href={resolve('/p/[project]', { project: project.id })}>
              <Folder size={18} class="muted" />
              <span class="grow"><strong>{project.name}</strong><span class="faint clip">{project.path}</span></span>
              <span class="faint">
                {isLocal
                  ? new Date(project.openedAt).toLocaleDateString(undefined, { dateStyle: 'medium' })
                  : capitalised(project.role)}
              </span>
            </a>
          </li>
        {/each}
      </ul>
    </section>

    {#if isLocal}
      <section aria-labelledby="examples">
        <h2 id="examples" class="muted">Examples</h2>
        <ul>
          {#each examples as example (example.name)}
            <li>
              <button
                class="entry"
                onclick={() => open({ example: example.name }).catch((error: Error) => (failure = error.message))}
              >
                <Rocket size={18} class="muted" />
                <span class="grow">
                  <strong>{example.title}</strong><span class="faint">
                    Opens your own copy, which you can change freely.
                  </span>
                </span>
              </button>
            </li>
          {/each}
        </ul>
        {#if failure}<p class="error" role="alert">{failure}</p>{/if}
      </section>
    {/if}
  </main>
{:catch error}
  <Interlude failure={error.message} />
{/await}

{#if dialog === 'open'}
  <Modal
    title="Open a folder"
    description="A simulator checkout, with or without panel files, or any folder of panel files."
    action="Open"
    widthPx={520}
    submit={() => open({ path })}
    {close}
  >
    <FolderPicker label="Folder" bind:path />
  </Modal>
{:else if dialog === 'create'}
  <Modal
    title="New project"
    description="A new folder for panel files and their textures."
    action="Create project"
    widthPx={520}
    submit={() => open({ path, create: { name: name.trim(), target } })}
    {close}
  >
    <Labelled label="Name"><input class="input" required spellcheck="false" bind:value={name} /></Labelled>
    <Labelled label="Made for">
      <select class="input" bind:value={target}>
        <option value="nassp">NASSP: checked against what the simulator needs</option>
        <option value="standalone">Standalone: a test stand, or any other panel</option>
      </select>
    </Labelled>
    <FolderPicker label="Inside the folder" bind:path />
  </Modal>
{/if}

<style>
  main {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 28px;
    max-width: 720px;
    margin: 0 auto;
    padding: 14vh 24px 48px;
  }
  header {
    display: flex;
    align-items: center;
    gap: 8px;
    padding-bottom: 8px;
    --row: 30px;
  }
  header img {
    margin-right: 6px;
  }
  h1 {
    font-size: 19px;
    font-weight: 600;
    line-height: 1.2;
  }
  h2 {
    padding-bottom: 8px;
    font-size: 12px;
  }
  ul {
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--surface);
  }
  li + li {
    border-top: 1px solid var(--line);
  }
  .entry {
    display: flex;
    align-items: center;
    gap: 14px;
    width: 100%;
    padding: 10px 16px;
    cursor: pointer;
  }
  .entry:hover {
    background: var(--hover);
  }
  .entry .grow {
    display: grid;
  }
  strong {
    font-size: 13px;
    font-weight: 600;
  }
  section p {
    padding-top: 8px;
  }
</style>
