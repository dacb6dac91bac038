import { counted } from './words';

/** What came of committing an export. */
export interface Committed {
  readonly branch: string;
  /** `null` if there was nothing to commit. */
  readonly id: string | null;
  /** Below the project's folder. */
  readonly files: readonly string[];
  readonly notes: readonly string[];
}

export function describeCommit({ branch, id, files, notes }: Committed): string {
  if (id === null) return `There was nothing to commit to ${branch}.`;
  return [`Committed ${counted(files.length, 'file')} to ${branch} as ${id.slice(0, 7)}.`, ...notes].join(' ');
}

export function describeFailedCommit(reason: string): string {
  return `The folder has the export, but nothing was committed. ${reason}`;
}
