import { calibrationFault, type Calibration } from '$lib/kinds/meters/calibration';

/** One line of a calibration that is being made. An empty field is `null`. */
export interface Mark {
  readonly id: number;
  reading: number | null;
  position: number | null;
  /** A click on a dial cannot tell 200° from -160°, so its whole turns are still to be decided. */
  isBearing: boolean;
}

interface Placed {
  readonly id: number;
  readonly reading: number;
  readonly position: number;
}

export function tidy(number: number): number {
  return Number(number.toFixed(2)) || 0;
}

/** Gives each bearing the turn that has the needle go on in one direction: 1 for clockwise, or -1. */
function wound(marks: readonly (Mark & Placed)[], direction: number): Placed[] {
  const placed: Placed[] = [];
  for (const { id, reading, position, isBearing } of marks) {
    const from = placed.at(-1)?.position;
    const turns = isBearing && from !== undefined ? Math.ceil((direction * (from - position)) / 360) : 0;
    placed.push({ id, reading, position: tidy(position + 360 * direction * turns) });
  }
  return placed;
}

function travelOf(placed: readonly Placed[]): number {
  return Math.abs((placed.at(-1)?.position ?? 0) - (placed[0]?.position ?? 0));
}

/** The finished marks in rising order. Three tell which way a dial turns, and with two it turns in `direction`. */
export function settle(marks: readonly Mark[], direction: number): Placed[] {
  const finished = marks
    .filter((mark): mark is Mark & Placed => mark.reading !== null && mark.position !== null)
    .sort((a, b) => a.reading - b.reading);
  const [usual, other] = [wound(finished, direction), wound(finished, -direction)];
  return finished.length > 2 && travelOf(other) < travelOf(usual) ? other : usual;
}

export function tableOf(placed: readonly Placed[]): Calibration {
  return placed.map(({ reading, position }) => [reading, position]);
}

/** Why the marks cannot be saved. None at all can: that takes the calibration away. */
export function marksFault(marks: readonly Mark[]): string | undefined {
  if (marks.some(({ reading, position }) => reading === null || position === null))
    return 'Give each point a value and a position, or remove it.';
  const fault = marks.length > 0 ? calibrationFault(tableOf(settle(marks, 1))) : undefined;
  return fault && `The gauge ${fault.message} ${fault.remedy}`;
}
