import type { Editor } from '../editor.svelte';
import { Orbit } from './orbit';

/** How one person looks at the mechanics. It lasts through a change of mode, which makes the view anew. */
export class Standpoint {
  readonly orbit = new Orbit();
  /** The name of what is followed. */
  followed: string | undefined = $state();
}

const standpoints = new WeakMap<Editor, Standpoint>();

export function standpointOf(editor: Editor): Standpoint {
  const standpoint = standpoints.get(editor) ?? new Standpoint();
  standpoints.set(editor, standpoint);
  return standpoint;
}
