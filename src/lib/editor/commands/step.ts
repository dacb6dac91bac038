import type { Entity } from '$lib/model/entity';
import { DIRECTIONS } from '$lib/model/entity-fields';
import { rectOf } from '$lib/model/placement';
import { capitalised } from '$lib/model/words';
import { nearestTowards } from '../canvas/stepping';
import { sortOf } from '../words';
import { hasObjects, isOnCanvas, objectsInReach, selectedObjects, type Bench, type Command } from './command';

function goTo({ editor, aids, viewport }: Bench, object: Entity | undefined, adds = false): void {
  if (!object) return;
  const kept = adds ? selectedObjects({ editor }).filter(({ id }) => id !== object.id) : [];
  editor.select([...kept, object].map(({ id }) => id));
  const rect = rectOf(object, editor.textures);
  viewport.reveal(rect);
  const count = adds ? `, ${kept.length + 1} selected` : '';
  aids.announcement = `${object.name}, ${sortOf(object)}, at ${rect.x}, ${rect.y}${count}`;
}

/** In the order of the object list, and round again at its end. */
function step(bench: Bench, by: 1 | -1): void {
  const objects = objectsInReach(bench);
  const latest = bench.editor.selectedIds.at(-1);
  const index = objects.findIndex(({ id }) => id === latest);
  goTo(bench, objects.at(index < 0 ? Math.min(by, 0) : (index + by) % objects.length));
}

function stepTowards(bench: Bench, direction: (typeof DIRECTIONS)[number], adds: boolean): void {
  const { editor, viewport } = bench;
  const [axis, sign] = ({ up: ['y', -1], down: ['y', 1], left: ['x', -1], right: ['x', 1] } as const)[direction];
  const latest = selectedObjects(bench).at(-1);
  const from = latest ? rectOf(latest, editor.textures) : { ...viewport.centre, width: 0, height: 0 };
  const items = objectsInReach(bench).map((entity) => ({ entity, rect: rectOf(entity, editor.textures) }));
  goTo(bench, nearestTowards(from, items, axis, sign)?.entity, adds);
}

const WHERE = { up: 'above', down: 'below', left: 'to the left', right: 'to the right' };

export const STEP_COMMANDS: readonly Command[] = [
  {
    label: 'Select the next object',
    group: 'Select',
    keys: ['N'],
    enabled: isOnCanvas,
    run: (bench) => step(bench, 1),
  },
  {
    label: 'Select the previous object',
    group: 'Select',
    keys: ['Shift+N'],
    enabled: isOnCanvas,
    run: (bench) => step(bench, -1),
  },
  {
    label: 'Select the whole group',
    group: 'Select',
    keys: ['Shift+G'],
    isContextual: true,
    enabled: (bench) =>
      hasObjects(bench) && bench.aids.withGroups(bench.editor.selectedIds).length > bench.editor.selectedIds.length,
    run: ({ editor, aids }) => editor.select(aids.withGroups(editor.selectedIds)),
  },
  ...[false, true].flatMap((adds) =>
    DIRECTIONS.map((direction): Command => ({
      label: `${adds ? 'Add' : 'Select'} the object ${WHERE[direction]}`,
      group: 'Select',
      family: adds ? 'Add a neighbour' : 'Select a neighbour',
      keys: [`Ctrl+${adds ? 'Shift+' : ''}Arrow${capitalised(direction)}`],
      enabled: isOnCanvas,
      run: (bench) => stepTowards(bench, direction, adds),
    })),
  ),
];
