import { readCase, type PlacedCase } from '$lib/formats/toml/case-file';
import { TomlError } from '$lib/formats/toml/errors';
import { CASE_FILE } from '$lib/model/case';
import { didYouMean } from '$lib/model/problems';
import type { Revision, Revisions } from '$lib/model/revisions';
import { foldPath } from '$lib/model/textures';
import { revisionNameOf } from './discover';
import { joinPath } from './folder';
import type { Project } from './project';
import { readSource } from './sources';

export type CaseFile = { /** From the project's folder. */ readonly path: string } & (
  { readonly fault: TomlError } | { readonly content: PlacedCase; readonly revisions: readonly Revision[] }
);

function revisionsFor(all: Revisions, content: PlacedCase): Revision[] {
  const revisions = [...all.values()];
  const find = (key: 'revisions' | 'missions', namesOf: (revision: Revision) => readonly string[]): Revision[] =>
    (content[key] ?? []).flatMap((wanted) => {
      const fold = (name: string): string => (key === 'revisions' ? foldPath(revisionNameOf(name)) : name);
      const found = revisions.filter((revision) => namesOf(revision).some((name) => fold(name) === fold(wanted)));
      if (found.length > 0) return found;
      const names = revisions.flatMap(namesOf);
      const remedy = `${didYouMean(wanted, names)}The project has ${names.join(', ') || 'none'}.`;
      throw new TomlError(
        `There is no ${key.slice(0, -1)} "${wanted}".`,
        remedy,
        content.placeOf(key),
        'unknown-revision',
      );
    });
  const chosen =
    content.revisions || content.missions
      ? [...new Set([...find('revisions', ({ name }) => [name]), ...find('missions', ({ missions }) => missions)])]
      : revisions.filter((revision) => !revision.abstract);
  if (chosen.length > 0) return chosen;
  const at = content.placeOf(content.revisions ? 'revisions' : 'missions');
  throw new TomlError('This case runs on no revision.', 'Name one, or leave the key out.', at, 'unknown-revision');
}

/** Every `*.test.toml` below the panel root. */
export function readCases({ folder, settings, snapshot }: Project): CaseFile[] {
  return folder
    .list(settings.panelRoot)
    .filter((name) => CASE_FILE.test(name))
    .map((name): CaseFile => {
      const path = joinPath(settings.panelRoot, name);
      const { document, fault } = readSource(folder, path, name, undefined);
      try {
        if (!document) throw fault;
        const content = readCase(document.root);
        return { path, content, revisions: revisionsFor(snapshot.model.revisions, content) };
      } catch (error) {
        if (error instanceof TomlError) return { path, fault: error };
        throw error;
      }
    });
}
