import { catalog } from '$lib/catalog';
import type { Sample } from '$lib/kinds/kind';
import { addObject, freshName, isFreshName, type NewFields } from '$lib/model/edits/add';
import type { Entity } from '$lib/model/entity';
import { groupBy } from '$lib/model/maps';
import { framesOf, rectOf, type Point, type Rect } from '$lib/model/placement';
import type { Resolution } from '$lib/model/resolution';
import { Textures } from '$lib/model/textures';
import { asText, asTexts, type Fields } from '$lib/model/value';
import { capitalised, counted } from '$lib/model/words';
import { artworkOf, type Look } from '$lib/render/figure';
import { overlap } from './canvas/scene';
import type { Editor } from './editor.svelte';

export const PALETTE_DRAG_TYPE = 'application/x-panelwright-item';

/** How many spots are tried on each side of the middle. */
const SEARCH_STEPS = 12;

export interface PaletteItem extends Sample {
  /** Its texture is one of ours, which is copied into the project when it is first used. */
  readonly isStock: boolean;
  readonly hint?: string;
}

const HIT_AREA: PaletteItem = {
  label: 'Hit area',
  stem: 'Area',
  placement: { width: 80, height: 60 },
  isStock: true,
  hint: 'An invisible rectangle that takes clicks.',
};

export const STOCK_ITEMS: readonly PaletteItem[] = [
  ...[...catalog.controls.values()].flatMap(({ name, help, samples }) =>
    samples.map((sample) => ({ ...sample, control: { kind: name, ...sample.control }, isStock: true, hint: help })),
  ),
  HIT_AREA,
];

function without(fields: Fields, isPersonal: (key: string) => boolean): NewFields {
  return Object.fromEntries([...fields].filter(([key]) => !isPersonal(key)));
}

/** The sprites that this cockpit already uses, the commonest first, so that a new switch matches its neighbours. */
export function itemsInUse(view: Resolution): PaletteItem[] {
  const sprites = view.all('object').filter(({ control, fields }) => control && fields.has('texture'));
  const looks = groupBy(sprites, ({ kind, fields }) =>
    JSON.stringify([kind?.name, fields.get('texture'), fields.get('frames')]),
  );
  const stock = new Set(STOCK_ITEMS.map(({ placement }) => placement.texture));
  return [...looks.values()]
    .sort((a, b) => b.length - a.length)
    .flatMap(([object, ...more]): PaletteItem[] => {
      const control = view.entity(object?.control ?? '');
      const texture = asText(object?.fields.get('texture'));
      if (!object || !control?.kind || more.length === 0 || stock.has(texture)) return [];
      const positions = asTexts(control.fields.get('positions')).length;
      return [
        {
          label: positions > 2 ? `${capitalised(control.kind.name)}, ${positions}` : capitalised(control.kind.name),
          hint: `${counted(positions, 'position')}, like ${object.name} and ${more.length} more, from ${texture}`,
          stem: catalog.controls.get(control.kind.name)?.samples[0]?.stem ?? 'Control',
          placement: without(
            object.written,
            (key) => ['name', 'control', 'label', 'z'].includes(key) || key.startsWith('pos2d.'),
          ),
          control: without(control.written, (key) => ['name', 'saved_name'].includes(key) || key.startsWith('bind.')),
          isStock: false,
        },
      ];
    });
}

/** How an item looks before it is placed. */
export function lookOf({ placement, control = {} }: PaletteItem, textures = new Textures(), view?: Resolution): Look {
  const templateOf = (own: NewFields): Fields =>
    view?.entity(view.find('template', asText(own.template) ?? '') ?? '')?.fields ?? new Map();
  const controlFields = new Map([...templateOf(control), ...Object.entries(control)]);
  const kind = catalog.controls.get(asText(controlFields.get('kind')) ?? '');
  const defaults =
    kind?.placementFields?.flatMap((spec) => (spec.default === undefined ? [] : [[spec.key, spec.default] as const])) ??
    [];
  const entity = { fields: new Map([...defaults, ...templateOf(placement), ...Object.entries(placement)]) };
  return {
    rect: rectOf(entity, textures),
    artwork: artworkOf(entity),
    frames: framesOf(entity),
    kind,
    placement: entity.fields,
    control: controlFields,
  };
}

/** The placement, if this is it or its control and the two are still called what the palette called them. */
export function unnamedPlacement({ view, selection, revision }: Editor, { id }: Entity): Entity | undefined {
  const object = selection.find((selected) => selected.id === id || selected.control === id);
  if (!object?.control || object.fields.has('control')) return undefined;
  const isOwn = [object.id, object.control].every((part) => view.creatorOf(part) === revision?.id);
  return isOwn && STOCK_ITEMS.some(({ stem }) => isFreshName(object.name, stem)) ? object : undefined;
}

/** The spot nearest to the middle of `visible` where the item covers nothing, so that it can be seen when it is added. */
export function freeSpot({ view, panel, textures }: Editor, item: PaletteItem, visible: Rect): Point {
  const { width, height } = lookOf(item, textures, view).rect;
  const middle = { x: visible.x + visible.width / 2, y: visible.y + visible.height / 2 };
  const room = panel && overlap(visible, rectOf(panel, textures));
  if (!room) return middle;
  const taken = view.objectsOf(panel.id).map((entity) => rectOf(entity, textures));
  const steps = [...Array(2 * SEARCH_STEPS + 1).keys()].map((step) => (step - SEARCH_STEPS) / SEARCH_STEPS / 2);
  const spots = steps.flatMap((down) =>
    steps.map((across) => ({
      x: room.x + room.width / 2 + across * (room.width - width),
      y: room.y + room.height / 2 + down * (room.height - height),
    })),
  );
  const distance = ({ x, y }: Point): number => Math.hypot(x - middle.x, y - middle.y);
  const isFree = ({ x, y }: Point): boolean =>
    !taken.some((rect) => overlap(rect, { x: x - width / 2, y: y - height / 2, width, height }));
  return spots.sort((a, b) => distance(a) - distance(b)).find(isFree) ?? middle;
}

/** Places an item with its middle at `centre`, and selects it. */
export async function place(editor: Editor, item: PaletteItem, centre: Point): Promise<void> {
  const { panel, revision } = editor;
  const texture = asText(item.placement.texture);
  if (!panel || editor.mode !== 'edit') return;
  try {
    if (item.isStock && texture && !editor.textures.find(texture)) await editor.api.addStockTexture(texture);
  } catch (error) {
    return editor.complain((error as Error).message);
  }
  // The upload took time, and the edit must not land in a revision that was opened meanwhile.
  if (editor.revision?.id !== revision?.id) return;

  const { width, height } = lookOf(item, editor.textures, editor.view).rect;
  const extent = rectOf(panel, editor.textures);
  const within = (middle: number, size: number, room: number): number =>
    Math.max(0, Math.min(room - size, Math.round(middle - size / 2)));
  const position = {
    'pos2d.x': within(centre.x, width, extent.width),
    'pos2d.y': within(centre.y, height, extent.height),
  };
  editor.perform(`Add ${item.label.toLowerCase()}`, (model, into) => {
    const { id, changes } = addObject(
      model,
      into,
      panel.id,
      { name: freshName(model, into, item.stem), ...position, ...item.placement },
      item.control,
    );
    editor.select([id]);
    return changes;
  });
}
