// What the parts of the mechanics keep, as plain data.
import type { Vector } from '$lib/model/cockpit/vectors';
import type { Id } from '$lib/model/ids';
import type { Pose } from '$lib/model/mechanics/pose';
import type { Motion, Travel } from './motion';

export interface BodyState {
  motion: Motion;
  travel: Travel;
  isHeld: boolean;
  /** Of the scene that it last moved in. */
  design: number;
}

export interface HullState {
  isTouching: boolean;
  strikes: number;
}

/** One point at which a contact meets something. */
export interface Touch {
  /** Tells it from the contact's other points. */
  readonly key: number;
  readonly point: Vector;
  /** Out of what it touches. */
  readonly normal: Vector;
  readonly force: number;
  /** The force along the surface. */
  readonly traction: Vector;
}

export interface ContactState {
  isTouching: boolean;
  isSliding: boolean;
  force: number;
  depth: number;
  touches: readonly Touch[];
  /** If it crushes: by their keys, the deepest that its points have been past the tolerance. */
  deepest?: Readonly<Record<number, number>>;
}

export interface Catch {
  readonly payload: Id;
  readonly point: string;
  /** Of the payload, in the tool's frame. */
  readonly pose: Pose;
}

export interface SoftState {
  readonly form: string;
  design: number;
  points: readonly Vector[];
  velocities: readonly Vector[];
  isTouching: boolean;
  isHeld: boolean;
}

/** What a motor asks of its joint, in radians or metres, and what it took to get that. */
export interface Demand {
  speed: number;
  /** The force for each unit by which that speed is missed. Without it, as much as it takes. */
  damping?: number;
  strength: number;
  effort: number;
}
