import { plus, type Vector } from '../cockpit/vectors';
import { asNumbers } from '../value';
import { about, AT_ORIGIN, DEGREE, FORWARD, placed, scaled, turned, within, type Pose } from './pose';
import type { Sheet } from './sheet';

/** In the frame of the body that carries it. Its figures are in radians if it turns, and in metres if it slides. */
export interface Joint {
  readonly turns: boolean;
  /** One of the degrees or metres in which it is written. */
  readonly unit: number;
  readonly anchor: Vector;
  readonly axis: Vector;
  /** Where the body that it moves is at 0. */
  readonly seat: Pose;
  readonly limits?: readonly [number, number];
  readonly start: number;
  readonly rest: number;
  readonly stiffness: number;
  readonly damping: number;
}

/** `socket` is the pose of the parent's attachment point. */
export function jointOf(sheet: Sheet, socket: Pose, seat: Pose, isMirrored: boolean): Joint {
  const turns = sheet.text('motion') !== 'slide';
  const unit = turns ? DEGREE : 1;
  const [low = -Infinity, high = Infinity] = asNumbers(sheet.value('limits'));
  const hasLimits = Number.isFinite(high);
  const start = sheet.number('start_at') ?? Math.max(low, Math.min(high, 0));
  if (low >= high) sheet.complain('limits', `has ${sheet.spelt('limits')}.`, 'Write the lower limit first.');
  else if (turns && hasLimits && high - low >= 360)
    sheet.complain('limits', 'has limits that are a whole turn apart.', 'Leave them out, or bring them closer.');
  else if (start < low || start > high)
    sheet.complain('start_at', `starts at ${start}, beyond its limits.`, `Write from ${low} to ${high}.`);
  return {
    turns,
    unit,
    anchor: socket.position,
    // The mirror image of a turn is the opposite turn about the mirrored axis. So both wheels roll forward.
    axis: scaled(turned(FORWARD, socket.rotation), turns && isMirrored ? -1 : 1),
    seat,
    limits: hasLimits ? [low * unit, high * unit] : undefined,
    start: start * unit,
    rest: (sheet.number('rest_at') ?? 0) * unit,
    stiffness: (sheet.number('stiffness') ?? 0) / unit,
    damping: (sheet.number('damping') ?? 0) / unit,
  };
}

/** Where the body that it moves is, in the frame of the one that carries it. */
export function poseAt({ turns, anchor, axis, seat }: Joint, at: number): Pose {
  if (!turns) return { ...seat, position: plus(seat.position, axis, at) };
  const turn = { ...AT_ORIGIN, rotation: about(axis, at / DEGREE) };
  return within({ ...turn, position: plus(anchor, placed(anchor, turn), -1) }, seat);
}
