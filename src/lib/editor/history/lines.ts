import type { HistoryEntry, Moment, NamedVersion } from '$lib/collab/past';
import { dayOf } from './wording';

/** A longer pause between two of a person's edits ends a run. */
const PAUSE_MS = 30 * 60_000;

/** A state of the project that stands out in its history. */
export type Landmark = Moment & { readonly version?: NamedVersion };

export type Line = { readonly key: string } & (
  | { readonly type: 'day'; readonly day: string }
  /** Without a version, it is where this person was last here. */
  | { readonly type: 'landmark'; readonly landmark: Landmark }
  /** The newest first. */
  | { readonly type: 'run'; readonly entries: readonly HistoryEntry[] }
);

/** An export or the first opening is no edit, and is never hidden in a run. */
function continues(newer: HistoryEntry, entry: HistoryEntry): boolean {
  const areEdits = newer.revisions.length > 0 && entry.revisions.length > 0;
  return areEdits && newer.author.id === entry.author.id && newer.at - entry.at < PAUSE_MS;
}

/** The history as it is listed: the newest first, by day, with each landmark above the edit that led to it. */
export function linesOf(entries: readonly HistoryEntry[], landmarks: readonly Landmark[], now = Date.now()): Line[] {
  const items = [...landmarks, ...entries].sort((a, b) => b.sequence - a.sequence);
  const lines: Line[] = [];
  let day: string | undefined;
  for (const item of items) {
    if (dayOf(item.at, now) !== day) {
      day = dayOf(item.at, now);
      lines.push({ type: 'day', key: `day ${lines.length}`, day });
    }
    if (!('author' in item)) {
      lines.push({ type: 'landmark', key: item.version?.id ?? 'visit', landmark: item });
      continue;
    }
    const last = lines.at(-1);
    const run = last?.type === 'run' ? last.entries : [];
    const newer = run.at(-1);
    const joins = newer !== undefined && continues(newer, item);
    if (joins) lines.pop();
    // Named after its oldest edit, so that it stays unfolded as newer ones join it.
    lines.push({ type: 'run', key: `run ${item.sequence}`, entries: joins ? [...run, item] : [item] });
  }
  return lines;
}
