import { colorOf } from '$lib/model/colors';
import { partsOf } from '$lib/model/parts';
import type { Point, Rect } from '$lib/model/placement';
import { asText } from '$lib/model/value';
import type { Drawing } from '../kind';
import { fractionOf, numeral } from '../meters/scale';
import { colorIn, COLORS, drawBox, faded } from '../widgets/look';
import { penOf, type Pen } from '../widgets/pen';
import { axisOf, gridOf, intervalOf, pointsOf, type History } from './history';

const MARGIN_PX = 10;
const KEY_PX = 14;
const SERIES_COLORS = [COLORS.blue, COLORS.amber, COLORS.green, COLORS.red, '#c792ff', '#5fe0d8'];

interface Series {
  readonly label: string;
  readonly color: string;
  readonly samples: readonly number[];
}

/** A narrow axis far from zero needs all of its digits. */
function exactly(level: number): string {
  return numeral(level, 12);
}

function seriesOf({ control, memory }: Drawing<History>): Series[] {
  return [...partsOf(control, 'series')].map(([name, fields], index) => ({
    label: asText(fields.get('label')) ?? name,
    color: colorOf(fields.get('color')) ?? SERIES_COLORS[index % SERIES_COLORS.length] ?? COLORS.blue,
    samples: (memory?.samples.get(name) ?? []).slice(-pointsOf(control)),
  }));
}

/** Writes the legend leftwards from `right`, and returns where it begins. */
function drawLegend(
  context: CanvasRenderingContext2D,
  pen: Pen,
  all: readonly Series[],
  right: number,
  y: number,
): number {
  let x = right;
  for (const { label, color } of all.toReversed()) {
    x -= pen.measure(label) + 1;
    pen.write(label, x, right, y);
    x -= KEY_PX + 4;
    context.fillStyle = color;
    context.fillRect(x, Math.round(y) - 1, KEY_PX, 3);
    x -= MARGIN_PX;
  }
  return x;
}

/** A point that is no number breaks the line. */
function drawTrace(context: CanvasRenderingContext2D, points: readonly Point[], color: string): void {
  context.beginPath();
  for (const [index, { x, y }] of points.entries()) {
    if (Number.isNaN(y)) continue;
    if (Number.isNaN(points[index - 1]?.y ?? NaN)) context.moveTo(x, y);
    else context.lineTo(x, y);
  }
  context.strokeStyle = color;
  context.lineWidth = 2;
  context.lineJoin = 'round';
  context.stroke();
}

/** While nothing runs, a faint curve shows the designer each series' colour. */
function sampleTrace({ x, y, width, height }: Rect, index: number): Point[] {
  return Array.from({ length: 41 }, (_, step) => ({
    x: x + (width * step) / 40,
    y: y + height * (0.5 + 0.3 * Math.sin(step / (5 + index) + index * 2)),
  }));
}

export function drawChart(context: CanvasRenderingContext2D, drawing: Drawing<History>): void {
  const { control, placement, readings, width, height } = drawing;
  const [title = '', xLabel = '', yLabel = ''] = ['title', 'x_label', 'y_label'].map((key) =>
    asText(placement.get(key)),
  );
  const ink = colorIn(drawing, 'text_color');
  const [pen, small] = [penOf(context, drawing), penOf(context, drawing, { scale: 0.85, color: faded(ink, 0.7) })];
  const all = seriesOf(drawing);
  const axis = axisOf(
    control,
    all.flatMap(({ samples }) => samples),
  );

  const top = Math.round(pen.height + 2 * MARGIN_PX);
  const bottom = Math.round(height - MARGIN_PX - small.height * (xLabel === '' ? 1 : 2));
  const levels = gridOf(axis, Math.min(10, (bottom - top) / (small.height * 1.6)));
  const numeralsFrom = MARGIN_PX / 2 + (yLabel === '' ? 0 : small.height + 2);
  const left = Math.round(numeralsFrom + Math.max(...['000', ...levels.map(exactly)].map(small.measure)) + 7);
  const plot = { x: left, y: top, width: width - left - 1.5 * MARGIN_PX, height: bottom - top };
  const yOf = (value: number): number => (Number.isNaN(value) ? NaN : bottom - plot.height * fractionOf(axis, value));

  drawBox(context, drawing);
  const headY = MARGIN_PX + pen.height / 2 - 1;
  pen.write(title, MARGIN_PX, drawLegend(context, small, all, left + plot.width, headY), headY);
  if (plot.width <= 0 || plot.height <= 0) return;

  context.fillStyle = faded(ink, 0.13);
  for (const level of levels) {
    context.fillRect(left, Math.round(yOf(level)), plot.width, 1);
    small.write(exactly(level), numeralsFrom, left - 6, yOf(level), 'right');
  }
  const span = pointsOf(control) * intervalOf(control);
  for (const seconds of gridOf({ min: -span, max: 0 }, Math.min(12, plot.width / (small.measure('-000') * 2)))) {
    const x = Math.round(left + plot.width * (1 + seconds / span));
    context.fillRect(x, top, 1, plot.height);
    small.write(numeral(seconds), x - 40, x + 40, bottom + 4 + small.height / 2, 'center');
  }
  small.write(xLabel, left, left + plot.width, bottom + 4 + small.height * 1.5, 'center');

  for (const [index, { samples, color }] of all.entries()) {
    const points = samples.map((value, at) => ({
      x: left + plot.width * (1 - (samples.length - 1 - at) / pointsOf(control)),
      y: yOf(value),
    }));
    drawTrace(context, readings ? points : sampleTrace(plot, index), readings ? color : faded(color, 0.45));
  }
  context.rotate(-Math.PI / 2);
  small.write(yLabel, -bottom, -top, MARGIN_PX / 2 + small.height / 2 + 1, 'center');
}
