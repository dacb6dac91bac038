import { catalog } from '$lib/catalog';
import type { Sample } from '$lib/kinds/kind';
import type { NewFields } from '$lib/model/edits/add';
import { groupBy } from '$lib/model/maps';
import { framesOf, rectOf } from '$lib/model/placement';
import { positionsOf } from '$lib/model/positions';
import type { Resolution } from '$lib/model/resolution';
import { Textures } from '$lib/model/textures';
import { asText, type Fields } from '$lib/model/value';
import { capitalised, counted } from '$lib/model/words';
import { artworkOf, type Look } from '$lib/render/figure';

export const PALETTE_DRAG_TYPE = 'application/x-panelwright-item';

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
      const positions = positionsOf(control.fields).length;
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
