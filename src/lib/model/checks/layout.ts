import type { Entity } from '../entity';
import { anchorShare, AXES, isLaidOut } from '../layout';
import type { Finding } from '../problems';
import { asText } from '../value';
import { capitalised } from '../words';
import { error, finding, named, warning, type Context } from './context';

/** An anchor needs a size in the files, and pixels beside a place on the grid make that idle. */
export function* checkLayout(context: Context, entity: Entity): Generator<Finding> {
  const { view } = context;
  const { id, fields, written } = entity;
  if (!isLaidOut(fields)) return;
  const who = (): string => capitalised(named(context, entity));
  for (const axis of AXES) {
    const isOffCorner = fields.has(axis.grid) && anchorShare(asText(fields.get('anchor')), axis) > 0;
    if (isOffCorner && !fields.has(axis.size) && fields.has('texture')) {
      const message = `${who()} has no ${axis.size}, which its anchor needs.`;
      yield finding(context, entity, 'anchor', error('missing-key', message, `Add ${axis.size}.`), axis.size);
    }
    for (const [pixels, source] of [
      [axis.position, axis.grid],
      [axis.size, axis.gridSize],
    ] as const) {
      // A mission may well pin in pixels what its parent has on the grid.
      if (!written.has(pixels) || !written.has(source) || view.depthOf(id, pixels) > view.depthOf(id, source)) continue;
      const message = `${who()} has both ${pixels} and ${source}, so ${source} has no effect.`;
      const remedy = `Remove one of them. In a root, list ${pixels} under derived to have export keep it up to date.`;
      yield finding(context, entity, source, warning('bad-value', message, remedy));
    }
  }
}
