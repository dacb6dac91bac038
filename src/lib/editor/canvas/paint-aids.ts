import { across, along, AXES } from '$lib/model/axes';
import { intersection, type Point, type Rect } from '$lib/model/placement';
import type { Guide } from '../stored-aids';
import { Marks } from './marks';
import type { Activity, Stagecraft } from './overlay';
import { paintClicks } from './paint-clicks';
import { paintRulers, RULER_PX } from './paint-rulers';
import type { SnapLine, SnapMarks } from './snap';
import type { Viewport } from './viewport.svelte';

/** Closer on screen than this, every other line of the grid is left out. */
const LEAST_GRID_PX = 8;
const GAP_TICK_PX = 3;

function endsOf({ zoom, offset }: Viewport, { axis, at, from, to }: SnapLine): [Point, Point] {
  const sharp = (position: number, start: number): number => Math.round(position * zoom + start) + 0.5;
  const point = (end: number): Point => ({
    x: sharp(axis === 'x' ? at : end, offset.x),
    y: sharp(axis === 'x' ? end : at, offset.y),
  });
  return [point(from), point(to)];
}

function spanning(guide: Guide, rect: Rect): SnapLine {
  return { ...guide, from: along(rect, across(guide.axis), 0), to: along(rect, across(guide.axis), 1) };
}

function paintGrid(marks: Marks, { viewport, scene, aids }: Stagecraft): void {
  const seen = intersection(viewport.visible, scene.extent);
  if (!seen) return;
  let step = aids.settings.gridPx;
  while (step * viewport.zoom < LEAST_GRID_PX) step *= 2;
  const lines: [Point, Point][] = [];
  for (const axis of AXES) {
    for (let at = Math.ceil(seen[axis] / step) * step; at <= along(seen, axis, 1); at += step)
      lines.push(endsOf(viewport, spanning({ axis, at }, seen)));
  }
  marks.lines(lines, marks.token('--area'), 0.2);
}

function paintSnap(marks: Marks, viewport: Viewport, { lines, gaps }: SnapMarks): void {
  const color = marks.token('--snap');
  const ticks = gaps.flatMap((gap) =>
    endsOf(viewport, gap).map((end): [Point, Point] => [
      { ...end, [gap.axis]: end[gap.axis] - GAP_TICK_PX },
      { ...end, [gap.axis]: end[gap.axis] + GAP_TICK_PX },
    ]),
  );
  marks.lines([...[...lines, ...gaps].map((line) => endsOf(viewport, line)), ...ticks], color);
  for (const gap of gaps) {
    const [from, to] = endsOf(viewport, gap);
    const text = String(gap.to - gap.from);
    const [x, y] = [(from.x + to.x) / 2, (from.y + to.y) / 2];
    marks.tag(
      text,
      gap.axis === 'y' ? { x: x - marks.widthOfTag(text) / 2, y: y - 24 } : { x: x + 6, y: y - 9 },
      color,
    );
  }
}

/** The grid and the click areas. They lie on the artwork's layer, which a moving pointer does not draw again. */
export function paintUnderlay(context: CanvasRenderingContext2D, stage: Stagecraft): void {
  const { editor, aids } = stage;
  const marks = new Marks(context);
  if (editor.mode === 'edit' && aids.settings.showsGrid) paintGrid(marks, stage);
  if (editor.mode !== 'compare' && aids.settings.showsClicks) paintClicks(marks, stage);
}

/** Guides, snap lines and rulers, over everything else. */
export function paintAids(
  context: CanvasRenderingContext2D,
  { viewport, aids }: Stagecraft,
  { guide: dragged, snap }: Activity,
  selected: Rect | undefined,
): void {
  const marks = new Marks(context);
  const guides = [...aids.guides.filter((guide) => guide !== dragged?.from), ...(dragged?.to ? [dragged.to] : [])];
  marks.lines(
    guides.map((guide) => endsOf(viewport, spanning(guide, viewport.visible))),
    marks.token('--area'),
  );
  if (snap) paintSnap(marks, viewport, snap);
  if (aids.settings.showsRulers) paintRulers(context, viewport, selected);
  if (!dragged?.to) return;
  const { axis, at } = dragged.to;
  const corner = { x: RULER_PX + 4, y: RULER_PX + 4, [axis]: at * viewport.zoom + viewport.offset[axis] + 5 };
  marks.tag(`${axis} ${at}`, corner, marks.accent);
}
