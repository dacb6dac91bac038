import type { Editor } from '../editor.svelte';
import { pastAt, type Point } from './points';

export async function offerRestore(editor: Editor, point: Point): Promise<void> {
  const past = await pastAt(editor, point);
  if (past) editor.open('RestoreDialog', { past });
}
