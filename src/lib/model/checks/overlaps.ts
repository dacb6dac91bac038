import type { Entity } from '../entity';
import type { Id } from '../ids';
import { EXISTS, PANEL } from '../keys';
import { MAX_PANEL_SIDE_PX } from '../limits';
import { obtain } from '../maps';
import { intersection, rectOf, takesClicks, textureNameOf, type Rect } from '../placement';
import type { Finding } from '../problems';
import { byDrawingOrder, layerOf } from '../stacking';
import { sameValue } from '../value';
import { capitalised } from '../words';
import { named, warning, type Context } from './context';

/** A few switches wide. */
const CELL_PX = 128;
const GEOMETRY_KEYS = [EXISTS, PANEL, 'pos2d.x', 'pos2d.y', 'width', 'height'];

/** Where a control, widget or hit area lies. Pictures and backdrops belong beneath others, and a guessed size proves nothing. */
function claimOf({ textures }: Context, entity: Entity | undefined): Rect | undefined {
  if (entity?.type !== 'object' || !takesClicks(entity)) return undefined;
  const { fields } = entity;
  if (entity.kind?.isSeeThrough?.(fields)) return undefined;
  const isSized = (fields.has('width') && fields.has('height')) || textures.find(textureNameOf(entity))?.width;
  const isPlaced = ['pos2d.x', 'pos2d.y'].every((key) => Number.isSafeInteger(fields.get(key)));
  const rect = rectOf(entity, textures);
  return isSized && isPlaced && Math.max(rect.width, rect.height) <= MAX_PANEL_SIDE_PX ? rect : undefined;
}

/** Like `Mentions`, but for places: who has ever lain in each cell of a panel, in any revision. It only grows. */
export class Places {
  readonly #cells = new Map<string, Set<Id>>();
  readonly #visited = new Map<Id, Set<Set<Id>>>();

  /** Notes where the entities lie in one revision. */
  note(context: Context, ids: Iterable<Id>): void {
    for (const id of ids) {
      const entity = context.view.entity(id);
      const rect = claimOf(context, entity);
      if (!rect) continue;
      const cellsAlong = (start: number, length: number): number[] => {
        const first = Math.floor(start / CELL_PX);
        return Array.from({ length: Math.floor((start + length - 1) / CELL_PX) - first + 1 }, (_, n) => first + n);
      };
      for (const column of cellsAlong(rect.x, rect.width)) {
        for (const row of cellsAlong(rect.y, rect.height)) {
          const cell = obtain(this.#cells, `${entity?.panel} ${column} ${row}`, () => new Set()).add(id);
          obtain(this.#visited, id, () => new Set()).add(cell);
        }
      }
    }
  }

  /** All that these can cover or be covered by, or once did. */
  near(ids: Iterable<Id>): Set<Id> {
    const cells = new Set([...ids].flatMap((id) => [...(this.#visited.get(id) ?? [])]));
    return new Set([...cells].flatMap((cell) => [...cell]));
  }
}

/** One finding for an entity that is covered, which names the topmost of those that cover it. */
export function* checkOverlap(context: Context, places: Places, entity: Entity): Generator<Finding> {
  const { view } = context;
  const rect = claimOf(context, entity);
  // An area that is only there to be drawn in has no clicks to lose.
  if (!rect || (!entity.kind && sameValue(entity.fields.get('mouse'), []))) return;
  const shared = (other: Entity): Rect | undefined => {
    const isApart =
      other === entity || other.panel !== entity.panel || (other.control && other.control === entity.control);
    const claim = isApart ? undefined : claimOf(context, other);
    return claim && intersection(rect, claim);
  };
  const covering = [...places.near([entity.id])].flatMap((other) => view.entity(other) ?? []).filter(shared);
  const top = covering.reduce((a, b) => (byDrawingOrder(layerOf(view, a), layerOf(view, b)) > 0 ? a : b), entity);
  const part = shared(top);
  if (!part) return;

  // The one that came there last is where to mend it.
  const arrival = (each: Entity): number => Math.max(...GEOMETRY_KEYS.map((key) => view.depthOf(each.id, key)));
  const culprit = arrival(entity) > arrival(top) ? entity : top;
  const message = `${capitalised(named(context, top))} covers ${part.width}x${part.height} px of "${entity.name}", and takes the clicks there.`;
  yield {
    ...warning('overlap', message, 'Move one of them, or remove the one that is replaced.'),
    origin: view.lineage[arrival(culprit)] ?? '',
    entity: culprit.id,
    field: 'pos2d.x',
    subject: culprit === top ? entity.id : top.id,
  };
}
