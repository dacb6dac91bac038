<script lang="ts">
  import { Tabs } from 'bits-ui';
  import { Pane, PaneGroup } from 'paneforge';
  import { getBench } from '../../context';
  import Divider from '../ui/Divider.svelte';
  import EntityList from './EntityList.svelte';
  import Palette from './Palette.svelte';
  import PanelList from './PanelList.svelte';
  import TextureList from './TextureList.svelte';

  const { editor } = getBench();
  const TABS = ['Objects', 'Palette', 'Textures', 'Systems'];
  let tab = $state('Objects');

  /** Room for all the panels, up to two fifths of the height. */
  const panelsShare = Math.max(21, Math.min(40, (100 * (44 + 26 * editor.panels.length)) / (innerHeight - 72)));
</script>

<PaneGroup direction="vertical">
  <Pane defaultSize={panelsShare} minSize={8}><PanelList /></Pane>
  <Divider label="Resize the panel list" />
  <Pane minSize={20}>
    <Tabs.Root bind:value={tab} class="column">
      <Tabs.List class="tabs">
        {#each TABS as name (name)}<Tabs.Trigger class="tab" value={name}>{name}</Tabs.Trigger>{/each}
      </Tabs.List>
      <Tabs.Content value={tab} class="column" tabindex={-1}>
        {#if tab === 'Objects'}
          <EntityList
            noun="object"
            entities={[
              ...editor.view.objectsOf(editor.panel?.id ?? ''),
              ...editor.ghosts.filter(({ panel }) => panel && panel === editor.panel?.id),
            ]}
            empty="Nothing is on this panel yet. Drag something in from the Palette."
          />
        {:else if tab === 'Palette'}
          <Palette />
        {:else if tab === 'Textures'}
          <TextureList />
        {:else}
          <EntityList
            noun="system"
            entities={[...editor.view.all('system'), ...editor.ghosts.filter(({ type }) => type === 'system')]}
            empty="This revision has no systems. They are written as [systems.NAME] in its files."
          />
        {/if}
      </Tabs.Content>
    </Tabs.Root>
  </Pane>
</PaneGroup>
