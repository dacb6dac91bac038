import { differences, type Difference } from '$lib/model/differences';
import type { ProblemCode } from '$lib/model/problems';
import type { Resolution } from '$lib/model/resolution';
import { rootOf, type Revision, type Revisions } from '$lib/model/revisions';
import { joinPath } from '../folder';
import type { Project } from '../project';

export interface Side {
  readonly project: Project;
  readonly view: Resolution;
}

export interface Comparison {
  readonly before: Side;
  readonly after: Side;
  readonly differences: readonly Difference[];
}

const UNREAD: readonly ProblemCode[] = [
  'toml-syntax',
  'unreadable-file',
  'newer-format',
  'too-large',
  'missing-include',
];

export function sideOf(project: Project, { id }: Revision): Side {
  return { project, view: project.snapshot.model.resolve(id) };
}

export function compare(before: Side, after: Side): Comparison {
  const isRepainted = (texture: string): boolean =>
    before.project.textures.find(texture)?.version !== after.project.textures.find(texture)?.version;
  return { before, after, differences: differences(before.view, after.view, isRepainted) };
}

export function ancestry(revisions: Revisions, { lineage }: Revision): Revision[] {
  return lineage.flatMap((ancestor) => revisions.get(ancestor) ?? []);
}

export function whyRootless(revisions: Revisions, revision: Revision): string | undefined {
  const stray = ancestry(revisions, revision).find(
    ({ parents, cycle }) =>
      cycle || !rootOf(revisions, revision.id) || parents.some((parent) => !revisions.has(parent)),
  );
  return stray && `The parents of ${stray.name} do not lead to a root. Run "panelwright check" for the cause.`;
}

/** With any of its files unread, a revision would seem to have lost all that is in that file. */
export function whyUnreadable({ snapshot, settings }: Project, revision: Revision): string | undefined {
  const problem = snapshot.problems.find(
    ({ code, severity, origin = '' }) =>
      severity === 'error' && UNREAD.includes(code) && revision.lineage.includes(origin),
  );
  return problem
    ? `${joinPath(settings.panelRoot, problem.file)}:${problem.line}:${problem.column}: ${problem.message}`
    : whyRootless(snapshot.model.revisions, revision);
}
