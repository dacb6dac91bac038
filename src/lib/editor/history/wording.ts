import type { Absence, ChangeNote, FieldNote, HistoryEntry } from '$lib/collab/past';
import { THE_FILES } from '$lib/collab/roles';
import { counted, listed } from '$lib/model/words';

const MAX_NAMED = 3;

export function timeOf(at: number): string {
  return new Date(at).toLocaleTimeString(undefined, { timeStyle: 'short' });
}

export function dateAndTimeOf(at: number): string {
  return new Date(at).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

export function dayOf(at: number, now = Date.now()): string {
  const [date, today] = [new Date(at), new Date(now)];
  const yesterday = new Date(today.getFullYear(), today.getMonth(), today.getDate() - 1);
  if (date.toDateString() === today.toDateString()) return 'Today';
  if (date.toDateString() === yesterday.toDateString()) return 'Yesterday';
  return date.toLocaleDateString(undefined, { dateStyle: 'full' });
}

/** `A, B, C and 2 more`. */
export function someOf(names: readonly string[], hasMore = false): string {
  const rest = names.length - MAX_NAMED;
  return listed([...names.slice(0, MAX_NAMED), ...(hasMore ? ['more'] : rest > 0 ? [`${rest} more`] : [])]);
}

function fieldText({ key, before, after }: FieldNote): string {
  return `${key.replace(/^pos2d\./, '')} ${before} → ${after}`;
}

/** `EngineArm on MainPanel: x 10 → 14`. */
export function changeText({ change, type, name, panel, fields, more }: ChangeNote): string {
  const subject = type === 'object' ? `${name}${panel ? ` on ${panel}` : ''}` : `${type} ${name}`;
  if (change !== 'changed') return `${subject} ${change}`;
  const details = [...fields.map(fieldText), ...(more > 0 ? [counted(more, 'more field')] : [])];
  return details.length > 0 ? `${subject}: ${details.join(', ')}` : subject;
}

/** What a run of edits was about. */
export function subjectsText(entries: readonly HistoryEntry[]): string {
  const names = new Set(entries.flatMap(({ changes }) => changes.map(({ name }) => name)));
  return someOf(
    [...names],
    entries.some(({ more }) => more > 0),
  );
}

export function absenceText({ people, edits }: Absence): string {
  const names = people.map(({ id, name }) => (id === THE_FILES.id ? 'the files on disk' : name));
  return `${counted(edits, 'edit')} by ${someOf(names)} since you were last here`;
}
