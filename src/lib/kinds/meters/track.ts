import type { Point, Rect } from '$lib/model/placement';
import { asNumber } from '$lib/model/value';
import type { ControlKind, Drawing } from '../kind';
import { calibrationOf, interpolate } from './calibration';
import { clampTo, fractionOf, scaleOf } from './scale';

export const MAX_DIVISIONS = 20;
const TICKS_PER_DIVISION = 5;

/** The way that a gauge's needle goes. Points are from the placement's top left, or from that of its `strip`. */
export interface Track {
  /** What a position is counted in. */
  readonly unit: '°' | 'px';
  /** The position of a fraction of the range, without a calibration. */
  even(drawing: Drawing, fraction: number): number;
  positionAt(drawing: Drawing, point: Point): number;
  /** A line through all the points that have a position. */
  lineAt(drawing: Drawing, position: number): readonly [Point, Point];
  /** Where it is the scale that moves: all of that scale. */
  readonly strip?: {
    size(drawing: Drawing): Pick<Rect, 'width' | 'height'>;
    draw(context: CanvasRenderingContext2D, drawing: Drawing): void;
  };
}

export interface GaugeKind extends ControlKind {
  readonly track: Track;
}

export function trackOf(kind: object | undefined): Track | undefined {
  return (kind as Partial<GaugeKind> | undefined)?.track;
}

export function positionOf(track: Track, drawing: Drawing, reading = drawing.state): number {
  const scale = scaleOf(drawing.control);
  const table = calibrationOf(drawing.placement);
  if (!table) return track.even(drawing, fractionOf(scale, reading));
  return interpolate(table, Number.isNaN(reading) ? scale.min : clampTo(scale, reading));
}

export interface Tick {
  readonly reading: number;
  readonly isNumbered: boolean;
}

/** Those of a drawn scale. An uneven one is numbered at the points of its calibration. */
export function ticksOf({ control, placement }: Drawing): Tick[] {
  const { min, max } = scaleOf(control);
  const readings = calibrationOf(placement)?.map(([reading]) => reading) ?? [min, max];
  const points = readings.filter((reading) => reading >= min && reading <= max);
  const divisions = Math.round(clampTo({ min: 1, max: MAX_DIVISIONS }, asNumber(placement.get('divisions')) ?? 1));
  const numbered =
    points.length > 2
      ? points
      : Array.from({ length: divisions + 1 }, (_, index) => min + ((max - min) * index) / divisions);
  const ticks = numbered.flatMap((from, index) => {
    const to = numbered[index + 1];
    return Array.from({ length: to === undefined ? 1 : TICKS_PER_DIVISION }, (_, step) => ({
      reading: from + (((to ?? from) - from) * step) / TICKS_PER_DIVISION,
      isNumbered: step === 0,
    }));
  });
  // Beyond the ends of a calibration they would all be drawn in one place.
  const slack = (max - min) * 1e-9;
  const [first = min, last = max] = [readings[0], readings.at(-1)];
  return ticks.filter(({ reading }) => reading >= first - slack && reading <= last + slack);
}
