// A meter's class has its scale as a formula in its drawing code. Drawing it at many readings brings that to light.
import { numberOf, real } from '$lib/formats/cpp/values';
import { sameValue } from '$lib/model/value';
import { range, sheetFields, tidy, type Described, type Draft, type Examination } from './described';
import type { Blit } from './orbiter';
import type { Picture } from './specimen';
import { SURFACE } from './vessel-run';

type Point = readonly [reading: number, position: number];

const SAMPLES = 40;
/** In pixels or degrees. */
const TOLERANCE = 0.3;

/** The fewest of the points that a line through them needs, by Douglas and Peucker's method. */
function corners(points: readonly Point[]): Point[] {
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last || points.length < 3) return [...points];
  const slope = (last[1] - first[1]) / (last[0] - first[0]);
  const errors = points.map(([reading, position]) => Math.abs(first[1] + slope * (reading - first[0]) - position));
  const worst = Math.max(...errors);
  if (worst <= TOLERANCE) return [first, last];
  const at = errors.indexOf(worst);
  return [...corners(points.slice(0, at + 1)), ...corners(points.slice(at)).slice(1)];
}

/** `positionAt` gives NaN where nothing is drawn. */
function calibrate(
  { specimen }: Examination,
  min: number,
  max: number,
  positionAt: (reading: number) => number,
): Point[] {
  // A scale bends at a number that its code names.
  const named = [...specimen.painters].flatMap(({ text }) => text.match(/\d*\.?\d+/g) ?? []).map(Number);
  const even = range(SAMPLES + 1).map((index) => tidy(min + ((max - min) * index) / SAMPLES));
  const readings = [...new Set([...even, ...named, ...named.map((each) => -each + 0)])]
    .filter((reading) => reading >= min && reading <= max)
    .sort((a, b) => a - b);
  specimen.keepsFractions = true;
  const exact = readings.map((reading): Point => [reading, positionAt(reading)]).filter(([, at]) => !Number.isNaN(at));
  specimen.keepsFractions = false;
  return corners(exact).map(([reading]) => [reading, tidy(positionAt(reading), 2)]);
}

function digitsFormat(max: number): string {
  return max < 1 ? '0.00' : '0'.repeat(String(Math.trunc(max)).length);
}

export function describeMeter(examination: Examination): Described {
  const { specimen, family, bitmaps, orbiter, note } = examination;
  const [min = specimen.field('minValue'), max = specimen.field('maxValue'), seconds, start] = (
    specimen.called('Register')?.args ?? []
  )
    .slice(2)
    .map(numberOf);
  const given = specimen.orders.flatMap(({ args }) => args);
  const pen = given.find((arg) => arg.type === 'handle' && arg.of === 'pen');
  const hasRange = min !== undefined && max !== undefined && min < max;
  const draw = (reading: number): Picture => specimen.draw('DoDrawSwitch', [real(reading), SURFACE]);
  const [low, high] = hasRange ? [draw(min), draw(max)] : [];
  const isDrawn = low?.needle || low?.blits.length || pen || given.some((arg) => orbiter.sheetOf(arg));
  if (family === 'meter' && !isDrawn) {
    const control = { kind: 'placeholder', drawn_by: specimen.className };
    return { control, placement: { invisible: true } };
  }
  if (!hasRange) note('guessed', 'states no range, so it reads from 0 to 100.');
  const scale: Draft = hasRange ? { min, max } : {};
  const gauge = { ...scale, travel_s: seconds || undefined, unpowered_value: start === min ? undefined : start };
  const stays = (blit: Blit, index: number): boolean => {
    const other = high?.blits[index];
    return other !== undefined && sameValue([blit.x, blit.y, blit.from], [other.x, other.y, other.from]);
  };
  const covers = low?.blits.filter(stays);

  if (hasRange && low?.needle) {
    const { x, y, length } = low.needle;
    const table = calibrate(examination, min, max, (at) => 90 - ((draw(at).needle?.radians ?? NaN) * 180) / Math.PI);
    const isEven = table.length === 2;
    const placement = {
      needle_only: true,
      ...(isEven ? { start_angle: table[0]?.[1], end_angle: table[1]?.[1] } : { calibration: table }),
      'hub.x': x,
      'hub.y': y,
      'needle.length': length,
      'needle.color': (pen?.type === 'handle' && pen.id) || undefined,
    };
    return { control: { kind: 'gauge', ...gauge }, placement, covers };
  }

  const moving = low?.blits.filter(
    (blit, index) => !stays(blit, index) && sameValue(blit.from, high?.blits[index]?.from),
  );
  const [needle, ...others] = moving ?? [];
  const kind = family === 'round_meter' ? 'gauge' : family === 'curved_meter' ? 'curved_gauge' : 'linear_gauge';
  if (hasRange && low && needle) {
    if (others.length > 0) note('skipped', `draws ${others.length + 1} needles, of which only the first is imported.`);
    const index = low.blits.indexOf(needle);
    const isHorizontal = high?.blits[index]?.y === needle.y;
    const [along, size] = isHorizontal ? (['x', 'width'] as const) : (['y', 'height'] as const);
    const placement = {
      needle_only: true,
      horizontal: isHorizontal || undefined,
      // Its offset then counts from the top.
      mirrored: isHorizontal || undefined,
      calibration: calibrate(examination, min, max, (at) => (draw(at).blits[index]?.[along] ?? NaN) + needle[size] / 2),
      ...sheetFields(bitmaps, needle.sheet, 'needle.'),
      'needle.x': needle.from[0] || undefined,
      'needle.y': needle.from[1] || undefined,
      'needle.width': needle.width,
      'needle.height': needle.height,
      'needle.inset': (isHorizontal ? needle.y : needle.x) || undefined,
    };
    return { control: { kind: kind === 'gauge' ? 'linear_gauge' : kind, ...gauge }, placement, covers };
  }
  if (family === 'meter') {
    note('guessed', 'draws no needle, so it becomes a digit display with a format of our own.');
    return { control: { kind: 'digits', ...scale }, placement: { format: digitsFormat(max ?? 100) } };
  }
  note('guessed', 'has drawing code that could not be followed, so its needle runs evenly across its area.');
  return { control: { kind, ...gauge }, placement: { needle_only: true } };
}
