import type { Point } from '$lib/model/placement';
import { asPairs, isList } from '$lib/model/value';
import { holds } from '../conditions';
import type { ControlKind, Drawing } from '../kind';
import { REFRESH_FIELD } from '../refresh';
import { colorField, colorIn, COLORS, pixelsField, pixelsIn, STATELESS } from '../widgets/look';

const THICKNESS_PX = 8;

/** The pipe's middle line. It keeps half its thickness from the edges, so that none of it is cut off. */
export function routeOf(drawing: Drawing): Point[] {
  const { placement, width, height } = drawing;
  const thickness = pixelsIn(drawing, 'thickness', THICKNESS_PX);
  const written = asPairs(placement.get('route'));
  const straight = [0, 100].map((share) => (width >= height ? [share, 50] : [50, share]));
  const along = (side: number, percent = 0): number => thickness / 2 + Math.round(((side - thickness) * percent) / 100);
  return (written.length > 1 ? written : straight).map(([x, y]) => ({ x: along(width, x), y: along(height, y) }));
}

export const pipe: ControlKind = {
  name: 'pipe',
  label: 'Pipe',
  help: 'A line of a schematic, which changes colour while something flows in it.',
  ...STATELESS,
  isBackdrop: true,
  fields: [
    { key: 'bind.flowing', label: 'Flows when', help: 'It has `flow_color` while this is true.', type: 'expression' },
    REFRESH_FIELD,
  ],
  placementFields: [
    {
      key: 'route',
      label: 'Route',
      help: 'Its ends and bends, in percent of its width and height. Without it, it runs along the longer side.',
      type: 'pairs',
      group: 'Look',
    },
    pixelsField('thickness', 'Thickness', 'How wide the line is.', THICKNESS_PX, 1),
    colorField('color', 'Colour', 'While nothing flows.', '#7d8d9d'),
    colorField('flow_color', 'Flowing', 'While something flows.', COLORS.blue),
  ],

  checkPlacement(placement) {
    const route = placement.get('route');
    if (!isList(route)) return [];
    if (route.length < 2)
      return [{ field: 'route', message: 'has a route of fewer than two points.', remedy: 'List both of its ends.' }];
    const outside = asPairs(route)
      .flat()
      .find((percent) => percent < 0 || percent > 100);
    const remedy = 'Write percentages of its width and height, from 0 to 100.';
    return outside === undefined ? [] : [{ field: 'route', message: `has ${outside} in its route.`, remedy }];
  },

  draw(context, drawing) {
    const thickness = pixelsIn(drawing, 'thickness', THICKNESS_PX);
    context.lineCap = 'square';
    context.lineJoin = 'round';
    context.beginPath();
    for (const { x, y } of routeOf(drawing)) context.lineTo(x, y);
    context.strokeStyle = colorIn(drawing, holds(drawing.readings, 'bind.flowing') ? 'flow_color' : 'color');
    context.lineWidth = thickness;
    context.stroke();
  },

  samples: [
    { label: 'Pipe', stem: 'Pipe', section: 'Widgets', placement: { kind: 'pipe', width: 100, height: 16 } },
    {
      label: 'Pipe bend',
      stem: 'Pipe',
      section: 'Widgets',
      placement: {
        kind: 'pipe',
        width: 80,
        height: 80,
        route: [
          [0, 0],
          [0, 100],
          [100, 100],
        ],
      },
    },
  ],
};
