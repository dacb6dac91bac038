import { readWorkFile, writeWorkFile } from '$lib/collab/offline/work-file';
import { returnWork } from '$lib/collab/rejoin';
import { bytesUpTo } from '$lib/formats/blob';
import { MAX_WORK_BYTES } from '$lib/model/limits';
import { saveAs } from './download';
import type { Editor } from './editor.svelte';

export async function downloadWork({ connection, status, model }: Editor): Promise<void> {
  const text = await writeWorkFile(connection.unsavedWork, status.name, model.catalog);
  saveAs(`${status.name}-unsaved.json`, new Blob([text], { type: 'application/json' }));
}

/** Merges a download into the project, as one edit. It may be a teammate's, whose invitation has run out. */
export async function loadWork(editor: Editor, file: File): Promise<void> {
  try {
    const work = await readWorkFile(await bytesUpTo(file, MAX_WORK_BYTES));
    const changes = returnWork(work, editor.model, editor.connection.info.epoch);
    const names = new Set(
      work.base.flatMap(({ revision, entity, field, value }) =>
        revision === entity && field === 'name' ? [value] : [],
      ),
    );
    if (names.size > 0 && ![...editor.revisions.values()].some(({ name }) => names.has(name)))
      editor.complain(`${file.name} is work on another project: this one has none of its revisions.`);
    else if (changes.length === 0) editor.tell(`The project has all that is in ${file.name} already.`);
    else if (editor.perform('Load unsaved work', () => changes)) editor.tell(`${file.name} is merged in.`);
  } catch (error) {
    editor.complain(`${file.name}: ${(error as Error).message}`);
  }
}

export function chooseWorkFile(editor: Editor): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept: '.json' });
  input.onchange = () => input.files?.[0] && void loadWork(editor, input.files[0]);
  input.click();
}
