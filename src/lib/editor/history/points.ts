// Comparing with a point in the history, and restoring it.
import type { Moment } from '$lib/collab/past';
import type { Id } from '$lib/model/ids';
import { Model, type Change } from '$lib/model/model';
import { revisionsChanged } from '$lib/model/since';
import type { Bench } from '../commands/command';
import type { Editor } from '../editor.svelte';
import { fetchDocumentAt } from './api';
import { dateAndTimeOf } from './wording';

export interface Point {
  readonly sequence: number;
  /** It fits after "restore to" and "since". */
  readonly title: string;
  /** What the history calls it, where the title would mean nothing to others. */
  readonly sharedTitle?: string;
}

/** A point with the document that it had. */
export interface Past extends Point {
  readonly model: Model;
}

export function pointAfter({ sequence, at }: Moment): Point {
  return { sequence, title: dateAndTimeOf(at) };
}

export function pointBefore({ sequence, at }: Moment): Point {
  return { sequence: sequence - 1, title: `before ${dateAndTimeOf(at)}` };
}

export function lastVisit({ sequence, at }: Moment): Point {
  return { sequence, title: 'your last visit', sharedTitle: dateAndTimeOf(at) };
}

/** If it cannot be had, the person is told why. */
export async function pastAt(editor: Editor, point: Point): Promise<Past | undefined> {
  try {
    return { ...point, model: new Model(editor.model.catalog, await fetchDocumentAt(editor.api, point.sequence)) };
  } catch (error) {
    editor.complain((error as Error).message);
    return undefined;
  }
}

/** Opens a revision that differs, and its first difference if the open panel has none. */
export async function compareWith({ editor, comparison }: Bench, point: Point): Promise<void> {
  const past = await pastAt(editor, point);
  if (!past) return;
  const differing = revisionsChanged(past.model, editor.model)
    .filter(({ change }) => change === 'changed')
    .map(({ revision }) => revision.id);
  if (!differing.includes(editor.revision?.id ?? '')) editor.go({ revision: differing[0] });
  comparison.past = past;
  comparison.current = undefined;
  editor.mode = 'compare';
  const { differences } = comparison;
  const isInSight = differences.some(({ before, after }) => (after ?? before)?.panel === editor.panel?.id);
  if (!isInSight) await comparison.show(differences[0]);
}

/** For the history and for Undo. Without a part, the whole project is meant. */
export function restoreLabel({ title, sharedTitle = title }: Point, part?: string): string {
  return `Restore ${part ? `${part} ` : ''}to ${sharedTitle}`;
}

/** Makes it one ordinary edit, in whichever mode. Returns whether anything changed. */
export function restore(editor: Editor, label: string, edit: (model: Model, revision: Id) => Change[]): boolean {
  const { mode, version } = editor;
  editor.mode = 'edit';
  const isDone = editor.perform(label, edit);
  editor.mode = mode;
  const hasChanged = editor.version !== version;
  if (isDone) editor.tell(hasChanged ? 'Restored. Undo takes it back.' : 'It is already as it was then.');
  return hasChanged;
}
