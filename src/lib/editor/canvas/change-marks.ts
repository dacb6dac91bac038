import { isMove, type Difference } from '$lib/model/differences';
import type { Entity } from '$lib/model/entity';
import type { Id } from '$lib/model/ids';
import { rectOf, type Point, type Rect } from '$lib/model/placement';
import type { Resolution } from '$lib/model/resolution';
import type { Textures } from '$lib/model/textures';
import type { ChangeName } from '../change-signs';

/** Where on a panel a difference shows. */
export interface ChangeMark {
  readonly id: Id;
  readonly change: ChangeName;
  readonly rect: Rect;
  /** The object's own difference, and its control's. */
  readonly differences: readonly Difference[];
  /** Where it has moved from, on the same panel. */
  readonly from?: Rect;
  /** It is not on this side, and the mark shows where the other has it. */
  readonly isAbsent?: boolean;
}

export interface Side {
  readonly view: Resolution;
  readonly panel: Id | undefined;
}

/** The marks for one side of a list of differences. A changed control is marked wherever it is placed. */
export function changeMarks(
  differences: readonly Difference[],
  sides: Readonly<Record<'before' | 'after', Side>>,
  shown: 'before' | 'after',
  textures: Textures,
): ChangeMark[] {
  const marks = new Map<Id, ChangeMark>();
  const rectOn = (side: 'before' | 'after', entity: Entity | undefined): Rect | undefined =>
    entity?.panel !== undefined && entity.panel === sides[side].panel ? rectOf(entity, textures) : undefined;
  for (const difference of differences) {
    const { change, before, after } = difference;
    const [was, is] = [rectOn('before', before), rectOn('after', after)];
    const own = shown === 'before' ? was : is;
    const [rect, id] = [own ?? was ?? is, (difference[shown] ?? before ?? after)?.id];
    const from = shown === 'after' && is && isMove(difference) ? was : undefined;
    if (rect && id) marks.set(id, { id, change, rect, from, differences: [difference], isAbsent: !own });
  }
  for (const difference of differences.filter(({ address }) => address.type === 'control')) {
    for (const placement of sides[shown].view.placementsOf(difference[shown]?.id ?? '')) {
      const { id } = placement;
      const rect = rectOn(shown, placement);
      const mark = marks.get(id) ?? (rect && { id, change: 'changed' as const, rect, differences: [] });
      if (mark) marks.set(id, { ...mark, differences: [...mark.differences, difference] });
    }
  }
  return [...marks.values()];
}

export function areaOf(rect: Rect | undefined): number {
  return rect ? rect.width * rect.height : Infinity;
}

/** The smallest of those at a point. */
export function markAt(marks: readonly ChangeMark[], { x, y }: Point, only?: ChangeName): ChangeMark | undefined {
  const holds = ({ rect, change }: ChangeMark): boolean =>
    (!only || change === only) && x >= rect.x && y >= rect.y && x <= rect.x + rect.width && y <= rect.y + rect.height;
  return marks.filter(holds).sort((a, b) => areaOf(a.rect) - areaOf(b.rect))[0];
}
