import type { Entity } from '../entity';
import type { Id } from '../ids';
import type { Change, Model } from '../model';
import { intersection, rectOf, type Rect } from '../placement';
import { byDrawingOrder, layerOf, type Layering } from '../stacking';
import type { Textures } from '../textures';
import { Draft } from './draft';
import { inheritedValue } from './field';
import { draftFields } from './set';

/** 1 is towards the front, and -1 towards the back. Below, "past" and "ahead" go by it. */
export type Way = 1 | -1;

interface Sheet extends Layering {
  readonly entity: Entity;
  readonly rect: Rect;
  readonly isChosen: boolean;
}

/** The sheet with the nearest `z` that puts it past the other. File order settles a tie, so that may be the same `z`. */
function past(sheet: Sheet, other: Sheet, way: Way): Sheet {
  const isPast = (candidate: Sheet): boolean => byDrawingOrder(candidate, other) * way > 0;
  return [sheet, { ...sheet, z: other.z }].find(isPast) ?? { ...sheet, z: other.z + way };
}

function overlap(a: Sheet, b: Sheet): boolean {
  return intersection(a.rect, b.rect) !== undefined;
}

function allTheWay(stack: readonly Sheet[], way: Way): Sheet[] {
  let last = stack.findLast(({ isChosen }) => !isChosen);
  return stack
    .filter(({ isChosen }) => isChosen)
    .flatMap((sheet) => {
      last = last ? past(sheet, last, way) : sheet;
      return last === sheet ? [] : last;
    });
}

/** Pushes sheets one way until all that overlap lie as in `wanted`. Only what comes after a `seed` can be out of place. */
function settled(wanted: readonly Sheet[], seeds: readonly Sheet[], way: Way): Sheet[] {
  const [pushing, changed]: [Sheet[], Sheet[]] = [[], []];
  for (const sheet of wanted) {
    const now = pushing.reduce((own, other) => (overlap(own, other) ? past(own, other, way) : own), sheet);
    if (now !== sheet) changed.push(now);
    if (now !== sheet || seeds.includes(sheet)) pushing.push(now);
  }
  return changed;
}

/** Past the next one that they overlap. Either they go ahead or it falls back, whichever changes fewer objects. */
function oneStep(stack: readonly Sheet[], way: Way): Sheet[] {
  const behind: Sheet[] = [];
  for (const [index, sheet] of stack.entries()) {
    if (sheet.isChosen) behind.push(sheet);
    else if (behind.some((chosen) => overlap(chosen, sheet))) {
      const others = stack.slice(0, index + 1).filter(({ isChosen }) => !isChosen);
      const wanted = [...others, ...behind, ...stack.slice(index + 1)];
      const [ahead, back] = [settled(wanted, [sheet], way), settled(wanted.toReversed(), behind, way > 0 ? -1 : 1)];
      return back.length < ahead.length ? back : ahead;
    }
  }
  return [];
}

/** Changes what covers what, through `z`. The objects keep their order among themselves. */
export function reorderObjects(
  model: Model,
  revision: Id,
  ids: readonly Id[],
  textures: Textures,
  { way, isStep }: { way: Way; isStep: boolean },
): Change[] {
  const view = model.resolve(revision);
  const chosen = new Set(ids);
  const stack = view
    .objectsOf(view.entity(ids[0] ?? '')?.panel ?? '')
    .map((entity): Sheet => ({
      ...layerOf(view, entity),
      entity,
      rect: rectOf(entity, textures),
      isChosen: chosen.has(entity.id),
    }))
    .sort((a, b) => byDrawingOrder(a, b) * way);
  const draft = new Draft(model);
  for (const { entity, z } of isStep ? oneStep(stack, way) : allTheWay(stack, way)) {
    const needsNoLine = z === 0 && !entity.template && inheritedValue(model, revision, entity, 'z') === undefined;
    draftFields(draft, revision, entity.id, [['z', needsNoLine ? undefined : z]]);
  }
  return draft.finish();
}
