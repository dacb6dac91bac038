<script lang="ts">
  import { placeSubpanel } from '$lib/model/edits/subpanels';
  import { placeTemplate } from '$lib/model/edits/templates';
  import type { Entity } from '$lib/model/entity';
  import type { Id } from '$lib/model/ids';
  import type { Change } from '$lib/model/model';
  import { boundsOf, intersection, rectOf, type Point } from '$lib/model/placement';
  import { subpanelsOf } from '$lib/model/subpanels';
  import { asNumber } from '$lib/model/value';
  import { counted } from '$lib/model/words';
  import { getBench } from '../../context';
  import Modal from '../ui/Modal.svelte';

  const { close }: { close: () => void } = $props();
  const { editor, viewport } = getBench();

  interface Choice {
    readonly name: string;
    readonly note: string;
    readonly templates: readonly Entity[];
    place(revision: Id, panel: Id, at: Point): { ids: Id[]; changes: Change[] };
  }

  /** A template for panels or systems has nothing to place. */
  const isPlaceable = ({ fields }: Entity): boolean =>
    !fields.has('subpanel') && !fields.has('camera_direction') && (fields.has('texture') || fields.has('width'));
  const choices: Choice[] = [
    ...[...subpanelsOf(editor.view)].map(([name, templates]): Choice => ({
      name,
      note: `sub-panel of ${counted(templates.length, 'object')}`,
      templates,
      place: (revision, panel, at) => placeSubpanel(editor.model, revision, panel, name, at),
    })),
    ...editor.view
      .all('template')
      .filter(isPlaceable)
      .map((template): Choice => ({
        name: template.name,
        note: 'template',
        templates: [template],
        place(revision, panel, at) {
          const { id, changes } = placeTemplate(editor.model, revision, panel, template, at);
          return { ids: [id], changes };
        },
      })),
  ];
  let chosen = $state(0);

  function place(): void {
    const { panel, textures } = editor;
    const choice = choices[chosen];
    if (!panel || !choice) return;
    const parts = choice.templates.map((template) => {
      const [x = 0, y = 0] = ['offset.x', 'offset.y'].map((key) => asNumber(template.fields.get(key)));
      return { ...rectOf(template, textures), x, y };
    });
    const extent = rectOf(panel, textures);
    const room = intersection(viewport.visible, extent) ?? extent;
    const { x, y, width, height } = boundsOf(parts) ?? room;
    const at = {
      x: Math.max(0, room.x + (room.width - width) / 2) - x,
      y: Math.max(0, room.y + (room.height - height) / 2) - y,
    };
    const { ids, changes } = choice.place(editor.revision?.id ?? '', panel.id, at);
    editor.perform(`Place ${choice.name}`, () => changes);
    editor.select(ids);
  }
</script>

<Modal
  title="Place on {editor.panel?.name}"
  description="A template makes a new control. A sub-panel shows the same controls again."
  action="Place"
  disabled={choices.length === 0}
  submit={place}
  {close}
>
  <div role="radiogroup" aria-label="What to place">
    {#each choices as { name, note }, index (index)}
      <label class="tick">
        <input type="radio" name="choice" value={index} bind:group={chosen} />
        <span class="grow clip">{name}</span><span class="faint">{note}</span>
      </label>
    {:else}
      <p class="muted">No template here describes an object. Select some, and choose “Make template”.</p>
    {/each}
  </div>
</Modal>
