// An object can have its place from a grid on its panel, or from its sub-panel, instead of in pixels of its own.
import type { FieldSpec } from './fields';
import { asNumber, asText, type Fields } from './value';
import { capitalised } from './words';

export const GRID_SIDE = 1000;

/** Row by row. */
export const ANCHORS = [
  ...['top_left', 'top', 'top_right'],
  ...['left', 'center', 'right'],
  ...['bottom_left', 'bottom', 'bottom_right'],
];

/** The keys that belong to one direction. */
export const AXES = [
  {
    position: 'pos2d.x',
    size: 'width',
    grid: 'grid.x',
    gridSize: 'grid.width',
    origin: 'origin.x',
    offset: 'offset.x',
  },
  {
    position: 'pos2d.y',
    size: 'height',
    grid: 'grid.y',
    gridSize: 'grid.height',
    origin: 'origin.y',
    offset: 'offset.y',
  },
] as const;
export type Axis = (typeof AXES)[number];

function pair(keys: readonly string[], more: Omit<FieldSpec, 'key' | 'label'>): FieldSpec[] {
  return keys.map((key) => ({ ...more, key, label: capitalised(key.replace(/.*\./, '')), group: 'Layout' }));
}

export const LAYOUT_FIELDS: readonly FieldSpec[] = [
  {
    key: 'anchor',
    label: 'Anchor',
    help: 'The point of the object that `grid.x` and `grid.y` place. Without it, the top left.',
    type: 'choice',
    choices: ANCHORS,
    group: 'Layout',
  },
  ...pair(['grid.x', 'grid.y'], {
    help: `Where the anchor lies, with the panel ${GRID_SIDE} wide and high. It gives \`pos2d\`, and follows the panel’s size.`,
    type: 'number',
    needs: 'anchor',
    row: 'On grid',
  }),
  ...pair(['grid.width', 'grid.height'], {
    help: `The size, with the panel ${GRID_SIDE} wide and high.`,
    type: 'number',
    min: 0,
    needs: 'anchor',
    row: 'Grid size',
  }),
  ...pair(['origin.x', 'origin.y'], {
    help: 'The top left of the sub-panel that this is a member of. With `offset` it gives `pos2d`.',
    type: 'integer',
    unit: 'px',
    needs: 'origin.x',
    row: 'Sub-panel at',
  }),
  ...pair(['offset.x', 'offset.y'], {
    help: 'The place within the sub-panel, which usually comes from the template.',
    type: 'integer',
    unit: 'px',
    needs: 'origin.x',
    row: 'Within it',
  }),
];

/** How far along the object its anchor lies: 0, a half or 1. */
export function anchorShare(anchor: string | undefined, axis: Axis): number {
  const index = Math.max(0, ANCHORS.indexOf(anchor ?? ''));
  return (axis.size === 'width' ? index % 3 : Math.floor(index / 3)) / 2;
}

export function sizeFromGrid(share: number, extent: number): number {
  return Math.max(1, Math.round((share * extent) / GRID_SIDE));
}

export function positionFromGrid(place: number, extent: number, anchorPx: number): number {
  // Adding 0 keeps -0 out of the files.
  return Math.round((place * extent) / GRID_SIDE - anchorPx) + 0;
}

export function isLaidOut(fields: Fields): boolean {
  return AXES.some(({ grid, gridSize, origin }) => fields.has(grid) || fields.has(gridSize) || fields.has(origin));
}

/** The whole pixels that the grid or the sub-panel gives. A position or size that is `written` on the object wins. */
export function pixelsFromLayout(fields: Fields, written: Fields, panel: Fields | undefined): Map<string, number> {
  const pixels = new Map<string, number>();
  for (const axis of AXES) {
    const [grid, gridSize, origin, offset = 0] = [axis.grid, axis.gridSize, axis.origin, axis.offset].map((key) =>
      asNumber(fields.get(key)),
    );
    const extent = asNumber(panel?.get(axis.size)) ?? 0;
    if (gridSize !== undefined && !written.has(axis.size)) pixels.set(axis.size, sizeFromGrid(gridSize, extent));
    if (written.has(axis.position)) continue;
    const size = pixels.get(axis.size) ?? asNumber(fields.get(axis.size)) ?? 0;
    const anchorPx = size * anchorShare(asText(fields.get('anchor')), axis);
    if (grid !== undefined) pixels.set(axis.position, positionFromGrid(grid, extent, anchorPx));
    else if (origin !== undefined) pixels.set(axis.position, Math.round(origin + offset));
  }
  return pixels;
}
