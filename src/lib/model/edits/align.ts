import { along, lengthOf, type Axis } from '../axes';
import type { Entity } from '../entity';
import type { Id } from '../ids';
import { groupBy } from '../maps';
import { boundsOf, rectOf, type Point, type Rect } from '../placement';
import type { Textures } from '../textures';
import { groupOf } from './group';

/** What moves as one: an object, or a whole group. */
export interface Block {
  readonly rect: Rect;
  readonly members: readonly (readonly [Id, Rect])[];
}

/** `groups` has all the members of each group. Those of a group that is only partly here are blocks of their own. */
export function blocksOf(
  objects: readonly Entity[],
  groups: ReadonlyMap<string | undefined, readonly unknown[]>,
  textures: Textures,
): Block[] {
  return [...groupBy(objects, groupOf)]
    .flatMap(([group, found]) =>
      group && found.length === groups.get(group)?.length ? [found] : found.map((one) => [one]),
    )
    .flatMap((entities) => {
      const members = entities.map((entity) => [entity.id, rectOf(entity, textures)] as const);
      const rect = boundsOf(members.map(([, own]) => own));
      return rect ? { rect, members } : [];
    });
}

function placed({ rect, members }: Block, axis: Axis, start: number): [Id, Point][] {
  const by = Math.round(start) - rect[axis];
  return by === 0 ? [] : members.map(([id, { x, y }]) => [id, axis === 'x' ? { x: x + by, y } : { x, y: y + by }]);
}

/** The positions for `moveObjects` that bring an edge or the centre (`share`, as in `along`) level with the frame's. */
export function aligned(blocks: readonly Block[], frame: Rect, axis: Axis, share: number): [Id, Point][] {
  // Always down, so that aligning centres a second time moves nothing.
  const startOf = (rect: Rect): number => Math.floor(along(frame, axis, share) - lengthOf(rect, axis) * share);
  return blocks.flatMap((block) => placed(block, axis, startOf(block.rect)));
}

/** The positions that leave equal gaps, to the nearest pixel. The first and the last stay. */
export function distributed(blocks: readonly Block[], axis: Axis): [Id, Point][] {
  const row = blocks.toSorted((a, b) => along(a.rect, axis, 0.5) - along(b.rect, axis, 0.5));
  const [first, last] = [row[0], row.at(-1)];
  if (!first || !last || row.length < 3) return [];
  const filled = row.reduce((sum, { rect }) => sum + lengthOf(rect, axis), 0);
  const gap = (along(last.rect, axis, 1) - first.rect[axis] - filled) / (row.length - 1);
  let next = first.rect[axis];
  return row.flatMap((block) => {
    const start = next;
    next += lengthOf(block.rect, axis) + gap;
    return placed(block, axis, start);
  });
}
