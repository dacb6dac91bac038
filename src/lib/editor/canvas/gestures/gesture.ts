import type { Point } from '$lib/model/placement';

export interface Pointer {
  /** From the canvas's top left. */
  readonly screen: Point;
  /** In panel pixels, with their fractions. */
  readonly at: Point;
  readonly shift: boolean;
  /** Shift, Ctrl or Command: the keys that add to a selection. */
  readonly adds: boolean;
  readonly alt: boolean;
  /** Ctrl or Command, which suspends snapping. */
  readonly ctrl: boolean;
}

/** What happens between a press and its release. Escape cancels it. */
export interface Gesture {
  readonly cursor?: string;
  move(pointer: Pointer): void;
  end(pointer: Pointer): void;
  cancel(): void;
}

/** A hand never holds quite still during a click. */
const DRAG_FROM_PX = 3;

export function hasLeft(start: Pointer, now: Pointer): boolean {
  return Math.hypot(now.screen.x - start.screen.x, now.screen.y - start.screen.y) >= DRAG_FROM_PX;
}

/** In whole panel pixels. */
export function travel(start: Pointer, now: Pointer): Point {
  return { x: Math.round(now.at.x - start.at.x), y: Math.round(now.at.y - start.at.y) };
}
