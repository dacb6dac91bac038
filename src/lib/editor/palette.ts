import { catalog } from '$lib/catalog';
import type { Sample } from '$lib/kinds/kind';
import type { NewFields } from '$lib/model/edits/add';
import type { FieldSpec } from '$lib/model/fields';
import { groupBy } from '$lib/model/maps';
import { framesOf, rectOf, textureFieldsOf } from '$lib/model/placement';
import { positionsOf } from '$lib/model/positions';
import type { Resolution } from '$lib/model/resolution';
import { Textures } from '$lib/model/textures';
import { asText, type Fields } from '$lib/model/value';
import { capitalised, counted } from '$lib/model/words';
import { artworkOf, type Look } from '$lib/render/figure';

export const PALETTE_DRAG_TYPE = 'application/x-panelwright-item';

export interface PaletteItem extends Sample {
  /** Its textures are ours, and are copied into the project when it is first used. */
  readonly isStock: boolean;
  readonly hint?: string;
}

const IN_USE_SECTION = 'From this cockpit';
const OTHER_SECTION = 'Other';

const HIT_AREA: PaletteItem = {
  label: 'Hit area',
  stem: 'Area',
  placement: { width: 80, height: 60 },
  isStock: true,
  hint: 'An invisible rectangle that takes clicks.',
};

export const STOCK_ITEMS: readonly PaletteItem[] = [
  ...[...catalog.controls.values()].flatMap(({ name, help, samples }) =>
    samples.map((sample) => ({
      ...sample,
      // With `kind` on its placement it is a widget, which has no control.
      control: 'kind' in sample.placement ? undefined : { kind: name, ...sample.control },
      isStock: true,
      hint: help,
    })),
  ),
  HIT_AREA,
];

/** Every texture that an item names: its own, and those of a guard or a needle. */
export function texturesOf({ placement, control }: PaletteItem): string[] {
  const fields = new Map(Object.entries({ ...control, ...placement }));
  return [...new Set(textureFieldsOf({ fields, specs: catalog.possibleFields('object') }).map(([, name]) => name))];
}

/** By heading, those items that have every word of the filter in their label, heading or kind. */
export function sectionsOf(items: readonly PaletteItem[], filter: string): [heading: string, items: PaletteItem[]][] {
  const words = filter.toLowerCase().split(/\s+/);
  const matches = ({ label, section, control, placement }: PaletteItem): boolean => {
    const kind = catalog.controls.get(asText(control?.kind ?? placement.kind) ?? '');
    const text = [label, section, kind?.name, kind?.label].join(' ').toLowerCase();
    return words.every((word) => text.includes(word));
  };
  const sections = groupBy(items.filter(matches), ({ section }) => section ?? OTHER_SECTION);
  return [...sections].sort(([a], [b]) => Number(a === OTHER_SECTION) - Number(b === OTHER_SECTION));
}

function without(fields: Fields, isPersonal: (key: string) => boolean): NewFields {
  return Object.fromEntries([...fields].filter(([key]) => !isPersonal(key)));
}

/** The sprites that this cockpit already uses, the commonest first, so that a new switch matches its neighbours. */
export function itemsInUse(view: Resolution): PaletteItem[] {
  const sprites = view.all('object').filter(({ control, fields }) => control && fields.has('texture'));
  const looks = groupBy(sprites, (object) =>
    JSON.stringify([object.kind?.name, textureFieldsOf(object).sort(), object.fields.get('frames')]),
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
          section: IN_USE_SECTION,
          stem: catalog.controls.get(control.kind.name)?.samples[0]?.stem ?? 'Control',
          placement: without(
            object.written,
            (key) => ['name', 'control', 'label', 'z'].includes(key) || key.startsWith('pos2d.'),
          ),
          control: without(control.written, (key) => ['name', 'saved_name'].includes(key) || /(^|\.)bind\./.test(key)),
          isStock: false,
        },
      ];
    });
}

/** How an item looks before it is placed. */
export function lookOf({ placement, control }: PaletteItem, textures = new Textures(), view?: Resolution): Look {
  const templateOf = (own: NewFields): Fields =>
    view?.entity(view.find('template', asText(own.template) ?? '') ?? '')?.fields ?? new Map();
  const filled = (own: NewFields, specs: readonly FieldSpec[] = []): Fields =>
    new Map([
      ...specs.flatMap((spec) => (spec.default === undefined ? [] : [[spec.key, spec.default] as const])),
      ...templateOf(own),
      ...Object.entries(own),
    ]);
  // A widget is its own control.
  const owner = control ?? placement;
  const kind = catalog.controls.get(asText(filled(owner).get('kind')) ?? '');
  const entity = { fields: filled(placement, kind?.placementFields) };
  return {
    rect: rectOf(entity, textures),
    artwork: artworkOf(entity),
    frames: framesOf(entity),
    kind,
    placement: entity.fields,
    control: filled(owner, kind?.fields),
  };
}
