import type { Entity } from '../entity';
import { anchorShare, AXES, GRID_SIDE, positionFromGrid, sizeFromGrid, type Axis } from '../layout';
import { asNumber, asText, type Value } from '../value';
import { EditError } from './draft';

type Values = Map<string, Value | undefined>;

/** The number with the fewest decimals that still gives the pixel. */
function tidiest(exact: number, fits: (candidate: number) => boolean): number {
  return [0, 1, 2].map((decimals) => Number(exact.toFixed(decimals)) + 0).find(fits) ?? exact;
}

function convertAxis({ name, fields, written }: Entity, extent: number, axis: Axis, values: Values): void {
  const next = (key: string): Value | undefined => (values.has(key) ? values.get(key) : fields.get(key));
  const [position, size] = [axis.position, axis.size].map((key) => asNumber(values.get(key) ?? fields.get(key)));
  const isDerived = (pixels: string, source: string): boolean => fields.has(source) && !written.has(pixels);
  const isMoved = asNumber(values.get(axis.position)) !== undefined;
  const isResized = asNumber(values.get(axis.size)) !== undefined;
  const leavesGrid = values.has('anchor') && values.get('anchor') === undefined;
  const takesAnchor = values.has('anchor') && !leavesGrid;

  // What is typed on the grid takes the place of pixels, and what leaves the grid stays where it is.
  for (const [source, pixels, now] of [
    [axis.gridSize, axis.size, size],
    [axis.grid, axis.position, position],
  ] as const) {
    if (leavesGrid && written.has(source) && !values.has(source)) values.set(source, undefined);
    if (!values.has(source) || values.has(pixels)) continue;
    if (values.get(source) !== undefined) values.set(pixels, undefined);
    else if (isDerived(pixels, source)) values.set(pixels, now);
  }
  if (isResized && size !== undefined && isDerived(axis.size, axis.gridSize) && !values.has(axis.gridSize)) {
    values.delete(axis.size);
    const fits = (share: number): boolean => sizeFromGrid(share, extent) === size;
    values.set(axis.gridSize, tidiest((size * GRID_SIDE) / extent, fits));
  }
  if (position === undefined || values.has(axis.grid)) return;

  if (takesAnchor || (isDerived(axis.position, axis.grid) && (isMoved || isResized))) {
    const share = anchorShare(asText(next('anchor')), axis);
    if (size === undefined && share > 0)
      throw new EditError(`Give "${name}" a ${axis.size} before anchoring it there.`);
    const anchorPx = (size ?? 0) * share;
    const fits = (place: number): boolean => positionFromGrid(place, extent, anchorPx) === position;
    const present = asNumber(fields.get(axis.grid));
    const place =
      present !== undefined && fits(present) ? present : tidiest(((position + anchorPx) * GRID_SIDE) / extent, fits);
    values.set(axis.grid, place).set(axis.position, undefined);
  } else if (isMoved && isDerived(axis.position, axis.origin)) {
    values.delete(axis.position);
    values.set(axis.offset, position - (asNumber(next(axis.origin)) ?? 0));
  }
}

/** Turns values in pixels into the keys that place this object, so that a drag keeps it on its grid or in its sub-panel. */
export function convertToLayout(object: Entity, panel: Entity | undefined, values: Values): void {
  for (const axis of AXES) {
    const extent = asNumber(panel?.fields.get(axis.size)) ?? 0;
    if (extent > 0) convertAxis(object, extent, axis, values);
  }
}
