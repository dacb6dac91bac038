import type { ControlKind, State } from '$lib/kinds/kind';
import type { Affine } from '$lib/model/affine';
import type { Catalog } from '$lib/model/catalog';
import type { Entity } from '$lib/model/entity';
import { fontOf, type Font } from '$lib/model/fonts';
import type { Id } from '$lib/model/ids';
import { framesOf, rectOf, textureNameOf, type Point, type Rect } from '$lib/model/placement';
import type { Resolution } from '$lib/model/resolution';
import { layerOf, type Layering } from '$lib/model/stacking';
import type { Textures } from '$lib/model/textures';
import { asText, type Fields } from '$lib/model/value';

export { byDrawingOrder } from '$lib/model/stacking';

/** A texture as one placement wants it. */
export interface Artwork {
  readonly texture: string;
  readonly colorKey?: string;
}

/** What it takes to draw a placement, without the model. */
export interface Look {
  readonly rect: Rect;
  readonly artwork?: Artwork;
  readonly frames: readonly Point[];
  readonly kind?: ControlKind;
  readonly placement: Fields;
  readonly control: Fields;
  readonly font?: Font;
  /** In preview, where an animation has taken it. */
  readonly motion?: Affine;
}

/** An object or area of one revision, ready to be drawn and picked. */
export interface Figure extends Look, Layering {
  readonly id: Id;
  /** Whose state it shows: its control's, or for a widget its own. */
  readonly stateId: Id;
  /** Its rectangle, and whatever reaches beyond that, such as a guard. */
  readonly bounds: Rect;
}

export function artworkOf(entity: Pick<Entity, 'fields'>): Artwork | undefined {
  const texture = textureNameOf(entity);
  return texture === undefined ? undefined : { texture, colorKey: asText(entity.fields.get('color_key')) };
}

export function boundsOfLook({
  rect,
  kind,
  placement,
  control,
}: Pick<Look, 'rect' | 'kind' | 'placement' | 'control'>): Rect {
  const reach = kind?.reach?.(placement, control, rect.width, rect.height);
  return reach ? { x: rect.x + reach.x, y: rect.y + reach.y, width: reach.width, height: reach.height } : rect;
}

function fontNamedBy(view: Resolution, { fields }: Entity): Font | undefined {
  const name = asText(fields.get('font'));
  const font = name ? view.entity(view.find('font', name) ?? '') : undefined;
  return font && fontOf(font.fields);
}

export function figureOf(view: Resolution, entity: Entity, textures: Textures, catalog: Catalog<ControlKind>): Figure {
  const { id, fields: placement } = entity;
  const rect = rectOf(entity, textures);
  const kind = catalog.controls.get(entity.kind?.name ?? '');
  const control = view.entity(entity.control ?? '')?.fields ?? placement;
  const { z, isArea, rank } = layerOf(view, entity);
  // Written out, because spreading doubles the time that a large panel's figures take.
  return {
    id,
    stateId: entity.control ?? id,
    rect,
    bounds: boundsOfLook({ rect, kind, placement, control }),
    artwork: artworkOf(entity),
    frames: framesOf(entity),
    kind,
    placement,
    control,
    font: fontNamedBy(view, entity),
    z,
    isArea,
    rank,
  };
}

export function defaultState({ kind, control }: Look): State {
  return kind?.initial(control) ?? 0;
}

/** Nothing is drawn for it, so only the editor's marks show where it is. */
export function isInvisible({ artwork, kind }: Look): boolean {
  return !artwork && !kind?.draw;
}
