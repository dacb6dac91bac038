<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { byGroup, showKey } from '../../commands/listing';
  import { getBench } from '../../context';
  import Popup from './Popup.svelte';

  const { close }: { close: () => void } = $props();
  const { commands } = getBench();

  type Row = readonly [label: string, keys: readonly string[]];
  const MOUSE: Row[] = [
    ['Pan', ['Space+drag', 'Right drag']],
    ['Add to the selection', ['Shift+click']],
    ['Select what lies beneath', ['Alt+click']],
    ['Select a member of a group', ['Double click']],
    ['Move straight, or keep the shape', ['Shift+drag']],
    ['Drag without snapping', ['Hold Ctrl']],
  ];
  const sections = [
    ...byGroup(commands.filter(({ keys }) => keys?.length)).map(
      ([group, members]) =>
        [group, members.map(({ label, keys = [] }): Row => [label.replace(/…$/, ''), keys.map(showKey)])] as const,
    ),
    ['Mouse', MOUSE] as const,
  ];
</script>

<Popup label="Keyboard shortcuts" widthPx={1240} topVh={4} {close}>
  <header>
    <h2 class="grow">Keyboard shortcuts</h2>
    <button class="icon-button" aria-label="Close" onclick={close}><X size={15} /></button>
  </header>
  <!-- In a small window it scrolls, which the keyboard has to be able to do. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="body" role="group" aria-label="Shortcuts" tabindex="0">
    <div class="columns">
      {#each sections as [title, rows] (title)}
        <section>
          <h3>{title}</h3>
          <dl>
            {#each rows as row (row)}
              <div>
                <dt class="grow">{row[0]}</dt>
                <dd>
                  {#each row[1] as key (key)}<kbd>{key}</kbd>{/each}
                </dd>
              </div>
            {/each}
          </dl>
        </section>
      {/each}
    </div>
  </div>
</Popup>

<style>
  header {
    display: flex;
    align-items: center;
    padding: 12px 12px 8px 20px;
  }
  h2 {
    font-size: 14px;
    font-weight: 600;
  }
  .body {
    padding: 4px 20px 8px;
    overflow-y: auto;
  }
  .columns {
    columns: 260px;
    column-gap: 32px;
  }
  section {
    padding-bottom: 14px;
    break-inside: avoid;
  }
  h3 {
    margin-bottom: 4px;
    padding-bottom: 4px;
    border-bottom: 1px solid var(--line);
    font-size: 12px;
    font-weight: 600;
  }
  dl > div,
  dd {
    display: flex;
    align-items: center;
    gap: 4px;
    min-height: 22px;
  }
  kbd {
    white-space: nowrap;
  }
</style>
