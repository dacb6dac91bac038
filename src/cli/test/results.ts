import { basename } from 'node:path';
import { catalog } from '$lib/catalog';
import { CASE_FILE } from '$lib/model/case';
import { isError } from '$lib/model/problems';
import type { Revision } from '$lib/model/revisions';
import { readCases } from '$lib/project/cases';
import { surveyProject } from '$lib/project/check';
import { picturesOf } from '$lib/project/pictures';
import type { Project } from '$lib/project/project';
import { runCase } from '$lib/runtime/cases';
import { Supplies } from '$lib/runtime/supplies';

/** One case on one revision. `error` means that it could not be run. */
export interface Result {
  readonly file: string;
  readonly name: string;
  readonly revision: string | null;
  readonly status: 'passed' | 'failed' | 'error';
  /** Simulated, up to the end or the failure. */
  readonly seconds: number;
  readonly failure?: { readonly line: number; readonly column: number; readonly message: string };
}

export interface Choice {
  readonly revisions?: readonly Revision[];
  /** A part of the name or the path. */
  readonly text?: string;
}

export async function resultsOf(project: Project, { revisions, text = '' }: Choice): Promise<Result[]> {
  const { model } = project.snapshot;
  const supplies = new Supplies(picturesOf(() => project));
  for (const id of model.revisions.keys()) await supplies.fetch(model.resolve(id));
  const errors = surveyProject(project)
    .found.map(({ problem }) => problem)
    .filter(isError);
  const isChosen = (...texts: string[]): boolean =>
    texts.some((each) => each.toLowerCase().includes(text.toLowerCase()));
  return readCases(project).flatMap((found): Result[] => {
    const file = found.path;
    const name = ('content' in found && found.content.name) || basename(file).replace(CASE_FILE, '');
    if (!isChosen(file, name)) return [];
    if ('fault' in found) {
      const { at, message, remedy } = found.fault;
      return [
        {
          file,
          name,
          revision: null,
          status: 'error',
          seconds: 0,
          failure: { ...at, message: `${message} ${remedy}` },
        },
      ];
    }
    const { content } = found;
    return found.revisions
      .filter((revision) => revisions?.includes(revision) ?? true)
      .map(({ id, name: revision }): Result => {
        // What is left of a revision with errors could pass by accident.
        const cause = errors.find((problem) => problem.revisions.includes(revision));
        if (cause) {
          const message = `The revision has errors, the first at ${cause.file}:${cause.line}: ${cause.message}`;
          return { file, name, revision, status: 'error', seconds: 0, failure: { line: 1, column: 1, message } };
        }
        const { seconds, failure } = runCase(catalog, model.resolve(id), content, supplies);
        if (!failure) return { file, name, revision, status: 'passed', seconds };
        const { line = 1, column = 1 } = content.places[failure.step] ?? {};
        return { file, name, revision, status: 'failed', seconds, failure: { line, column, message: failure.message } };
      });
  });
}
