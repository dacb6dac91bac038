import { footingOf, homeOf, renewed, type Pin } from '$lib/collab/pins';
import type { Editor } from '../editor.svelte';

const [MINUTE_MS, HOUR_MS, DAY_MS] = [60_000, 3_600_000, 86_400_000];

export interface Topic {
  /** The object, or for a spot the panel. */
  readonly title: string;
  readonly place: string;
  /** What it was pinned to and is no longer there. */
  readonly loss?: string;
}

export function topicOf({ model, textures, version }: Editor, pin: Pin): Topic {
  void version;
  const { revision, panel, object } = renewed(model, textures, pin);
  const home = homeOf(model, pin);
  const footing = home && footingOf(model.resolve(home.id), textures, pin);
  const lost = !home ? 'revision' : !footing ? 'panel' : object && !footing.object ? 'object' : undefined;
  return {
    title: (object ?? panel).name || '(no name)',
    place: object ? `${panel.name} · ${revision.name}` : revision.name,
    loss: lost && `Its ${lost} is gone`,
  };
}

export function ago(at: number, now: number): string {
  const passed = now - at;
  if (passed < MINUTE_MS) return 'just now';
  if (passed < HOUR_MS) return `${Math.floor(passed / MINUTE_MS)} min ago`;
  if (passed < DAY_MS) return `${Math.floor(passed / HOUR_MS)} h ago`;
  return new Date(at).toLocaleDateString('en-GB', { dateStyle: 'medium' });
}
