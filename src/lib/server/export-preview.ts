import { createHash } from 'node:crypto';
import type { ExportPreview, FileDiff, Hunk, PendingRevision } from '$lib/collab/protocol';
import { isError } from '$lib/model/problems';
import type { ExportPlan, FileChange } from '$lib/project/export';
import { structuredPatch } from 'diff';

/** Past this many changed lines, finding the shortest diff takes longer than anyone would read it. */
const MAX_EDIT_LENGTH = 4000;

function hunksOf(before: string, after: string): Hunk[] {
  const patch = structuredPatch('', '', before, after, '', '', { context: 3, maxEditLength: MAX_EDIT_LENGTH });
  const marked = (text: string, mark: string): string[] =>
    (text ? text.replace(/\n$/, '').split('\n') : []).map((line) => mark + line);
  const hunks = patch?.hunks ?? [{ oldStart: 1, newStart: 1, lines: [...marked(before, '-'), ...marked(after, '+')] }];
  return hunks.map(({ oldStart, newStart, lines }) => ({
    oldStart,
    newStart,
    lines: lines.filter((line) => !line.startsWith('\\')).map((line) => line.replace(/\r$/, '')),
  }));
}

function diffOf({ path, after, from, ...change }: FileChange, all: readonly FileChange[]): FileDiff {
  const { before } = all.find((other) => other.path === from) ?? change;
  return {
    path,
    from,
    change: !before ? 'added' : after ? 'changed' : 'removed',
    generated: (after ?? before)?.generatedFrom !== undefined,
    hunks: hunksOf(before?.text ?? '', after?.text ?? ''),
  };
}

export function fingerprintOf({ changes }: ExportPlan): string {
  return createHash('sha256')
    .update(JSON.stringify(changes.map(({ path, before, after }) => [path, before?.text, after?.text])))
    .digest('hex');
}

export function previewOf(plan: ExportPlan, revisions: readonly PendingRevision[] = []): ExportPreview {
  const isMovedAway = ({ path, after }: FileChange): boolean =>
    !after && plan.changes.some(({ from }) => from === path);
  return {
    fingerprint: fingerprintOf(plan),
    files: plan.changes.filter((change) => !isMovedAway(change)).map((change) => diffOf(change, plan.changes)),
    revisions,
    refusals: plan.refusals,
    unbuilt: plan.unbuilt.filter(({ isRoot, abstract }) => !isRoot && !abstract).map(({ name }) => name),
    errors: plan.problems.filter(isError),
  };
}
