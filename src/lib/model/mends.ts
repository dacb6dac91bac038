// Real backgrounds have their controls painted in. A mend is a picture that hides such a twin, or carries its lettering.
import type { Entity } from './entity';
import type { Id } from './ids';
import type { Model } from './model';
import { intersection, rectOf } from './placement';
import type { Resolution } from './resolution';
import { byDrawingOrder, layerOf } from './stacking';
import type { Textures } from './textures';

export const MEND_ROLES = ['Cover', 'Lettering'] as const;
export type MendRole = (typeof MEND_ROLES)[number];

export function isMend({ fields, kind }: Entity): boolean {
  return fields.get('flatten') === true && fields.has('texture') && !kind;
}

/** The layout that a panel's artwork shows: that of the last ancestor to give it a background. */
export function paintedLayout(model: Model, revision: Id, panel: Id): Resolution {
  const inherited = model.inherited(revision);
  return model.resolve(inherited.originOf(panel, 'texture') ?? inherited.creatorOf(panel) ?? revision);
}

/** An object as the artwork has it, and its mends so far. */
export interface Twin {
  /** Its mends are called after this, which a rename in a mission leaves alone. */
  readonly name: string;
  /** Nothing if it is younger than the artwork. */
  readonly painted?: Entity;
  readonly layout: Resolution;
  readonly mends: Readonly<Record<MendRole, Entity | undefined>>;
}

function asPainted(model: Model, revision: Id, id: Id): Omit<Twin, 'mends'> {
  const view = model.resolve(revision);
  const first = model.resolve(view.creatorOf(id) ?? model.inherited(revision).creatorOf(id) ?? '').entity(id);
  const layout = paintedLayout(model, revision, first?.panel ?? '');
  return { name: first?.name ?? '', painted: layout.entity(id), layout };
}

/** `id` may be an object that the revision removes. */
export function twinOf(model: Model, revision: Id, id: Id): Twin {
  const view = model.resolve(revision);
  const { name, painted, layout } = asPainted(model, revision, id);
  const mendOn = (panel: Id | undefined, role: MendRole): Entity | undefined =>
    view.objectsOf(panel ?? '').find((other) => isMend(other) && other.name.replace(/\d+$/, '') === `${name}_${role}`);
  const present = view.entity(id) ?? model.inherited(revision).entity(id);
  const mends = { Cover: mendOn(painted?.panel, 'Cover'), Lettering: mendOn(present?.panel, 'Lettering') };
  return { name, painted: view.exists(painted?.panel ?? '') ? painted : undefined, layout, mends };
}

/** Whether the object is removed, or lies elsewhere than where it is painted. */
export function hasLeftItsTwin(model: Model, revision: Id, id: Id, textures: Textures): boolean {
  const view = model.resolve(revision);
  const [{ painted, layout }, object] = [asPainted(model, revision, id), view.entity(id)];
  if (!painted || !view.exists(painted.panel ?? '') || !layout.entity(painted.panel ?? '')?.fields.has('texture'))
    return false;
  if (!object) return true;
  const [was, is] = [rectOf(painted, textures), rectOf(object, textures)];
  return painted.panel !== object.panel || was.x !== is.x || was.y !== is.y;
}

/** The mends that look the same when they are painted into the background, in the order in which to paint them. */
export function flattenable(view: Resolution, panel: Id, textures: Textures): Entity[] {
  const objects = view.objectsOf(panel).toSorted((a, b) => byDrawingOrder(layerOf(view, a), layerOf(view, b)));
  const staying: Entity[] = [];
  return objects.filter((object) => {
    const isBound = [...object.fields.keys()].some((key) => key.startsWith('bind.'));
    const liesOn = (other: Entity): boolean => !!intersection(rectOf(object, textures), rectOf(other, textures));
    if (isMend(object) && !isBound && !staying.some(liesOn)) return true;
    if (object.kind || object.fields.has('texture')) staying.push(object);
    return false;
  });
}
