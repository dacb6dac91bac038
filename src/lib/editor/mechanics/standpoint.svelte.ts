import type { Vector } from '$lib/model/cockpit/vectors';
import type { Editor } from '../editor.svelte';
import { Orbit } from './orbit';

/** So the way ahead is in sight, and left and right are the driver's. */
const FROM_BEHIND: Vector = [-0.75, -0.42, 0.6];
/** A new module joins at the front. */
const FROM_AHEAD: Vector = [-0.8, -0.45, -0.55];

/** How one person looks at the mechanics. It lasts while the view is put away. */
export class Standpoint {
  readonly orbit: Orbit;
  /** The name of what is followed. */
  followed: string | undefined = $state();

  constructor(direction: Vector) {
    this.orbit = new Orbit(direction);
  }
}

const standpoints = new WeakMap<Editor, Record<'running' | 'building', Standpoint>>();

export function standpointOf(editor: Editor, isRunning: boolean): Standpoint {
  const both = standpoints.get(editor) ?? {
    running: new Standpoint(FROM_BEHIND),
    building: new Standpoint(FROM_AHEAD),
  };
  standpoints.set(editor, both);
  return isRunning ? both.running : both.building;
}
