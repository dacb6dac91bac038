// What a designer can do with a revision's own changes, wherever they are listed.
import { EditError } from '$lib/model/edits/draft';
import { moveToParent } from '$lib/model/edits/lift';
import { gatherPieces, ownKeys, type Piece } from '$lib/model/edits/pieces';
import { takeBack } from '$lib/model/edits/take-back';
import type { Revision } from '$lib/model/revisions';
import type { Editor } from './editor.svelte';
import { describeReach } from './words';

export function reset(editor: Editor, pieces: readonly Piece[], label: string): void {
  editor.perform(label, (model, revision) => takeBack(model, revision, pieces));
}

export function moveUp(editor: Editor, pieces: readonly Piece[], ancestor: Revision): void {
  const { model, revision } = editor;
  const problemsBefore = editor.countProblems();
  const isMoved = editor.perform(`Move to ${ancestor.name}`, (_, from) =>
    moveToParent(model, from, pieces, ancestor.id),
  );
  if (!isMoved || !revision) return;
  if (editor.countProblems() > problemsBefore) editor.drawer = 'problems';
  const staysToo = pieces.some(({ entity, keys }) =>
    ownKeys(model, revision.id, entity).some((key) => !keys || keys.includes(key)),
  );
  const rest = staysToo ? ` ${revision.name} keeps its own as well, because another of its parents differs.` : '';
  editor.tell(
    `It is now in ${ancestor.name}, which reaches ${describeReach(editor.revisions, ancestor).count}.${rest}`,
  );
}

/** The pieces with all that goes along, or why they cannot go to the ancestor. */
export function gathered({ view, revision }: Editor, pieces: readonly Piece[], ancestor?: Revision): Piece[] | string {
  try {
    return gatherPieces(view.model, revision?.id ?? '', pieces, ancestor?.id);
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
    return error.message;
  }
}
