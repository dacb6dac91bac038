import type { Entity } from '../entity';
import type { DIRECTIONS } from '../entity-fields';
import type { Id } from '../ids';
import type { Change, Model } from '../model';
import type { Resolution } from '../resolution';
import { asText } from '../value';
import { Draft } from './draft';
import { draftFields } from './set';

export type Direction = (typeof DIRECTIONS)[number];

export const OPPOSITE: Record<Direction, Direction> = { up: 'down', down: 'up', left: 'right', right: 'left' };

export function neighborOf(view: Resolution, panel: Entity | undefined, direction: Direction): Entity | undefined {
  const name = asText(panel?.fields.get(`neighbor.${direction}`));
  return name === undefined ? undefined : view.entity(view.find('panel', name) ?? '');
}

/**
 * Makes `to` the neighbour of `from`, or without it removes the link. With `bothWays` the way back follows, and the
 * ways back of the links that are replaced go.
 */
export function linkPanels(
  model: Model,
  revision: Id,
  { from, direction, to }: { from: Id; direction: Direction; to: Id | undefined },
  bothWays: boolean,
): Change[] {
  const view = model.resolve(revision);
  const draft = new Draft(model);
  const point = (panel: Id, side: Direction, target: Id | undefined): void =>
    draftFields(draft, revision, panel, [[`neighbor.${side}`, target && view.nameOf(target)]]);
  const replace = (panel: Id, side: Direction, target: Id | undefined): void => {
    const former = neighborOf(view, view.entity(panel), side);
    const leadsBack = former && former.id !== target && neighborOf(view, former, OPPOSITE[side])?.id === panel;
    if (bothWays && leadsBack) point(former.id, OPPOSITE[side], undefined);
    point(panel, side, target);
  };
  replace(from, direction, to);
  if (bothWays && to) replace(to, OPPOSITE[direction], from);
  return draft.finish();
}
