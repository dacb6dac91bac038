<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Workflow from '@lucide/svelte/icons/workflow';
  import { Tabs } from 'bits-ui';
  import { Pane, PaneGroup } from 'paneforge';
  import { hintOf, isEnabled } from '../../commands/command';
  import { SYSTEM_COMMANDS } from '../../commands/systems';
  import { getBench } from '../../context';
  import { later } from '../../later.svelte';
  import Divider from '../ui/Divider.svelte';
  import EntityList from './EntityList.svelte';
  import PanelList from './PanelList.svelte';

  const bench = getBench();
  const { editor, view3d } = bench;
  const { add, diagram } = SYSTEM_COMMANDS;
  const TABS = ['Objects', 'Palette', 'Textures', 'Systems'];
  const COCKPIT_TABS = ['Hotspots', 'Groups', 'Systems'];
  const tabs = $derived(editor.cockpit ? COCKPIT_TABS : TABS.filter((name) => name !== 'Palette' || editor.mayEdit));
  let chosen = $state('Objects');
  const tab = $derived(tabs.includes(chosen) ? chosen : (tabs[0] ?? ''));

  /** Room for all the panels, up to two fifths of the height. */
  const panelsShare = Math.max(
    21,
    Math.min(40, (100 * (44 + 26 * (editor.panels.length + editor.cockpits.length))) / (innerHeight - 72)),
  );
</script>

<PaneGroup direction="vertical">
  <Pane defaultSize={panelsShare} minSize={8}><PanelList /></Pane>
  <Divider label="Resize the panel list" />
  <Pane minSize={20}>
    <Tabs.Root bind:value={() => tab, (name) => (chosen = name)} class="column">
      <Tabs.List class="tabs">
        {#each tabs as name (name)}<Tabs.Trigger class="tab" value={name}>{name}</Tabs.Trigger>{/each}
      </Tabs.List>
      <Tabs.Content value={tab} class="column" tabindex={-1}>
        {#if tab === 'Objects'}
          <EntityList
            noun="object"
            entities={[
              ...editor.view.objectsOf(editor.panel?.id ?? ''),
              ...editor.ghosts.filter(({ panel }) => panel && panel === editor.panel?.id),
            ]}
            empty={editor.panel
              ? 'Nothing is on this panel yet. Drag something in from the Palette.'
              : 'Objects go on a panel, and there is none yet.'}
          />
        {:else if tab === 'Hotspots'}
          <EntityList
            noun="hotspot"
            entities={[...editor.view.all('hotspot'), ...editor.ghosts].filter(
              ({ fields }) => fields.get('cockpit') === editor.cockpit?.name,
            )}
            empty="No hotspots yet. Press S and click a switch, or press I to pin a 2D panel."
          />
        {:else if tab === 'Groups'}
          {#if view3d.scene}<view3d.parts.GroupList scene={view3d.scene} />{/if}
        {:else if tab === 'Palette'}
          <later.Palette />
        {:else if tab === 'Textures'}
          <later.TextureList />
        {:else}
          <div class="actions">
            <button class="button" title={hintOf(add)} disabled={!isEnabled(add, bench)} onclick={() => add.run(bench)}>
              <Plus size={13} /> New system…
            </button>
            <button
              class="button"
              title={hintOf(diagram)}
              disabled={!isEnabled(diagram, bench)}
              onclick={() => diagram.run(bench)}
            >
              <Workflow size={13} />
              {editor.showsDiagram ? 'Panel' : 'Diagram'}
            </button>
          </div>
          <EntityList
            noun="system"
            entities={[...editor.view.all('system'), ...editor.ghosts.filter(({ type }) => type === 'system')]}
            empty="This revision has no systems: no batteries, tanks or timers for its controls to work and read."
          />
        {/if}
      </Tabs.Content>
    </Tabs.Root>
  </Pane>
</PaneGroup>

<style>
  .actions {
    display: flex;
    gap: 6px;
    padding: 0 8px 6px;
  }
  .button {
    flex: auto;
    padding: 0 6px;
  }
</style>
