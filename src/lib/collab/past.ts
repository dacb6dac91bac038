// What the server tells editors about a project's past.
import type { EntityType, Id } from '$lib/model/ids';
import type { HistoryEvent } from './events';
import type { Author } from './roles';

export const MAX_VERSION_NAME_LENGTH = 80;

/** A state that the project has had. */
export type Moment = Pick<HistoryEvent, 'sequence' | 'at'>;

/** The values are as a message shows them, which also carries `nan` and `inf` through JSON. */
export interface FieldNote {
  readonly key: string;
  readonly before: string;
  readonly after: string;
}

/** What one edit did to one thing, in the names of that time. */
export interface ChangeNote {
  readonly revision: Id;
  readonly entity: Id;
  readonly change: 'added' | 'changed' | 'removed';
  readonly type: EntityType;
  readonly name: string;
  readonly panel?: string;
  readonly fields: readonly FieldNote[];
  /** How many fields were left out. */
  readonly more: number;
}

export interface HistoryEntry extends Omit<HistoryEvent, 'steps'> {
  /** The names of those that it wrote in. */
  readonly revisions: readonly string[];
  readonly changes: readonly ChangeNote[];
  /** How many changes were left out. */
  readonly more: number;
}

export interface HistoryQuery {
  /** Only what lies between these two sequences, and neither of them. */
  readonly after?: number;
  readonly before?: number;
  /** An author's id. */
  readonly person?: string;
  /** Only edits to any of these. */
  readonly entities?: readonly Id[];
}

export interface HistoryPage {
  /** The newest first. */
  readonly entries: readonly HistoryEntry[];
  /** How far the project had come, and so the `after` that asks for what is newer. */
  readonly sequence: number;
  /** The `before` of the next page, if there may be one. */
  readonly next?: number;
}

export interface NamedVersion extends Moment {
  readonly id: string;
  readonly name: string;
  readonly namedBy: Author;
}

/** What others did while a person was away. */
export interface Absence {
  /** When the person was last here. */
  readonly since: Moment;
  /** The sequence at the return. */
  readonly until: number;
  readonly edits: number;
  readonly people: readonly Author[];
}
