import { catalog } from '$lib/catalog';
import { addObject, freshName, isFreshName } from '$lib/model/edits/add';
import type { Entity } from '$lib/model/entity';
import type { Id } from '$lib/model/ids';
import type { Change, Model } from '$lib/model/model';
import { intersection, rectOf, type Point, type Rect } from '$lib/model/placement';
import { boundsOfLook, figureOf } from '$lib/render/figure';
import type { Editor } from './editor.svelte';
import { lookOf, STOCK_ITEMS, texturesOf, type PaletteItem } from './palette';

/** How many spots are tried on each side of the middle. */
const SEARCH_STEPS = 12;

/** The placement, if this is it or its control and the two are still called what the palette called them. */
export function unnamedPlacement({ view, selection, revision }: Editor, { id }: Entity): Entity | undefined {
  const object = selection.find((selected) => selected.id === id || selected.control === id);
  if (!object?.control || object.fields.has('control')) return undefined;
  const isOwn = [object.id, object.control].every((part) => view.creatorOf(part) === revision?.id);
  return isOwn && STOCK_ITEMS.some(({ stem }) => isFreshName(object.name, stem)) ? object : undefined;
}

/** The spot nearest to the middle of `visible` where the item covers nothing, so that it can be seen when it is added. */
export function freeSpot({ view, panel, textures }: Editor, item: PaletteItem, visible: Rect): Point {
  const { width, height } = boundsOfLook(lookOf(item, textures, view));
  const middle = { x: visible.x + visible.width / 2, y: visible.y + visible.height / 2 };
  const room = panel && intersection(visible, rectOf(panel, textures));
  if (!room) return middle;
  const taken = view.objectsOf(panel.id).map((entity) => figureOf(view, entity, textures, catalog).bounds);
  const steps = [...Array(2 * SEARCH_STEPS + 1).keys()].map((step) => (step - SEARCH_STEPS) / SEARCH_STEPS / 2);
  const spots = steps.flatMap((down) =>
    steps.map((across) => ({
      x: room.x + room.width / 2 + across * (room.width - width),
      y: room.y + room.height / 2 + down * (room.height - height),
    })),
  );
  const distance = ({ x, y }: Point): number => Math.hypot(x - middle.x, y - middle.y);
  const isFree = ({ x, y }: Point): boolean =>
    !taken.some((rect) => intersection(rect, { x: x - width / 2, y: y - height / 2, width, height }));
  return spots.sort((a, b) => distance(a) - distance(b)).find(isFree) ?? middle;
}

/** Places an item with its middle at `centre`, and selects it. `along` gives more changes for the same undo step. */
export async function place(
  editor: Editor,
  item: PaletteItem,
  centre: Point,
  along?: (model: Model, revision: Id, name: string) => Change[],
): Promise<void> {
  const { panel, revision } = editor;
  if (!panel || editor.mode !== 'edit') return;
  try {
    const missing = item.isStock ? texturesOf(item).filter((texture) => !editor.textures.find(texture)) : [];
    await Promise.all(missing.map((texture) => editor.api.addStockTexture(texture)));
  } catch (error) {
    return editor.complain((error as Error).message);
  }
  // The upload took time, and the edit must not land in a revision that was opened meanwhile.
  if (editor.revision?.id !== revision?.id) return;

  // The item lies at 0, 0, so `x` and `y` say how far a guard reaches beyond it.
  const { x, y, width, height } = boundsOfLook(lookOf(item, editor.textures, editor.view));
  const extent = rectOf(panel, editor.textures);
  const within = (middle: number, size: number, room: number): number =>
    Math.max(0, Math.min(room - size, Math.round(middle - size / 2)));
  const position = {
    'pos2d.x': within(centre.x, width, extent.width) - x,
    'pos2d.y': within(centre.y, height, extent.height) - y,
  };
  editor.perform(`Add ${item.label.toLowerCase()}`, (model, into) => {
    const name = freshName(model, into, item.stem);
    const { id, changes } = addObject(model, into, panel.id, { name, ...position, ...item.placement }, item.control);
    editor.select([id]);
    return [...changes, ...(along?.(model, into, name) ?? [])];
  });
}
