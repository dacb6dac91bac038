import { error } from '$lib/model/checks/context';
import type { Model } from '$lib/model/model';
import type { Revision } from '$lib/model/revisions';
import { foldPath } from '$lib/model/textures';
import { findSource, revisionNameOf } from './discover';
import type { Project } from './project';
import { SETTINGS_FILE } from './settings';
import { topOf, type FileProblem } from './snapshot';

/** Why the file of a renamed revision cannot take its new name. */
function obstacleTo(
  { snapshot, settings }: Project,
  model: Model,
  was: Revision,
  is: Revision,
): FileProblem | undefined {
  const at = { ...snapshot.locate(topOf(was.file)), origin: was.id };
  const fault = snapshot.sources.get(was.file)?.fault;
  if (fault)
    return {
      ...error(fault.code, `The rename is waiting for this file. ${fault.message}`, fault.remedy),
      ...at,
      ...fault.at,
    };
  if (was.isRoot && settings.roots?.some((id) => foldPath(revisionNameOf(id)) === foldPath(was.name))) {
    const message = `${SETTINGS_FILE} lists ${was.name} under roots, so it cannot be renamed here.`;
    return { ...error('bad-value', message, 'Undo the rename. Then rename the file and that entry by hand.'), ...at };
  }

  const present = findSource(snapshot.sources, is.file);
  const owner = [...snapshot.model.revisions.values()].find(({ file }) => file === present?.path);
  const isVacated = owner !== undefined && model.revisions.get(owner.id)?.file !== owner.file;
  if (!present || (isVacated && present.path === is.file)) return undefined;
  const remedy = isVacated
    ? 'Windows takes the two names for one. Export it under a third name first.'
    : 'Rename or remove that file, or choose another name.';
  return {
    ...error('output-clash', `${was.file} cannot become ${is.file}, because ${present.path} is in the way.`, remedy),
    ...at,
  };
}

/** The new path of each renamed revision's file. It moves with all its comments. */
export function planMoves(project: Project, model: Model): { moves: Map<string, string>; obstacles: FileProblem[] } {
  const renamed = [...project.snapshot.model.revisions.values()].flatMap((was) => {
    const is = model.revisions.get(was.id);
    return is && is.file !== was.file ? [{ was, is }] : [];
  });
  return {
    moves: new Map(renamed.map(({ was, is }) => [was.file, is.file])),
    obstacles: renamed.flatMap(({ was, is }) => obstacleTo(project, model, was, is) ?? []),
  };
}
