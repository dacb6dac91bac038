import type { Excerpt } from '$lib/formats/toml/excerpt';
import type { Id } from '$lib/model/ids';
import { excerptsOf, filesAsExported } from '$lib/project/excerpts';
import type { Project } from '$lib/project/project';
import { Snapshot } from '$lib/project/snapshot';
import { Refusal } from './refusal';
import type { WorkingCopy } from './working-copy';

/** Kept until the next edit, because the selection changes far more often than the text does. */
const written = new WeakMap<WorkingCopy, { project: Project; files: ReturnType<typeof filesAsExported> }>();

export function excerptsFrom(copy: WorkingCopy, revision: Id, ids: readonly Id[]): Excerpt[] {
  const { project, model } = copy;
  let known = written.get(copy);
  if (known?.project !== project) {
    written.set(copy, (known = { project, files: filesAsExported(project, model) }));
    const stop = model.onChange(() => {
      written.delete(copy);
      stop();
    });
  }
  const { files } = known;
  if (files instanceof Snapshot) return excerptsOf(files, revision, ids);
  throw new Refusal(409, `${files.file}, line ${files.line}: ${files.message}`);
}
