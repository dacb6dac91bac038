import type { Acceptance } from '$lib/model/accepted';
import type { Target } from '$lib/model/checks/context';
import type { MeshInfo } from '$lib/model/cockpit/mesh';
import type { Committed } from '$lib/model/committed';
import type { Problem } from '$lib/model/problems';
import type { TextureInfo } from '$lib/model/textures';
import type { Role, Visitor } from './roles';

export const SYNC_PATH = '/sync';

/**
 * The first byte of each socket message. The two low ones are y-websocket's. The server ends each `sync` and `saved`
 * with the sequence that the document has reached, where y-websocket reads no further.
 */
export const MESSAGE = {
  sync: 0,
  awareness: 1,
  /** A client sends a number after its updates, and gets it back once they are stored. */
  saved: 100,
  /** From the server: the parts of `ProjectStatus` that have changed, as JSON. */
  status: 101,
  /** From a client: the `Preface` of its next update, as JSON. */
  preface: 102,
} as const;

export interface Preface {
  /** What the history calls the edit. */
  readonly label: string;
  /** The sequence that the client had reached when the edit was made. */
  readonly seen: number;
  /** Whether it holds edits from a time offline, merged against that state. */
  readonly isReturning: boolean;
}

/** y-websocket does not reconnect by itself after a code from 4400 to 4499. */
export const CLOSE = {
  malformed: 4400,
  uninvited: 4401,
  /** The role does not allow the message. */
  forbidden: 4403,
  unknownProject: 4404,
  otherEpoch: 4409,
  /** The edit met one that its sender had not seen, and has to come back through the three-way merge. */
  overtaken: 4412,
  otherTerms: 4413,
  tooMuch: 4429,
  notStored: 4450,
  stopping: 1001,
  tooLarge: 1009,
} as const;

/** A run that others can join. */
export interface RunListing {
  readonly id: string;
  readonly revision: string;
  /** One name for each window. */
  readonly people: readonly string[];
  readonly isLive: boolean;
}

/** A vessel whose panels are in the C++ of the project's folder. */
export interface ImportableVessel {
  readonly id: string;
  /** Such as `lunar module`. */
  readonly label: string;
  /** The name of the root revision that it becomes. */
  readonly root: string;
}

export interface RunningImport {
  readonly vessel: ImportableVessel;
  /** The name of who asked for it. */
  readonly by: string;
  readonly step: string;
  /** From 0 to 1. */
  readonly share: number;
}

export interface ImportNote {
  readonly kind: 'skipped' | 'guessed' | 'fault' | 'kept';
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

/** Paths are below the project's folder. */
export interface ImportReport {
  readonly root: string;
  readonly panels: number;
  readonly controls: number;
  readonly hotspots: number;
  readonly revisions: readonly string[];
  readonly written: readonly string[];
  readonly removed: readonly string[];
  /** The file that has the notes too. */
  readonly report: string;
  readonly notes: readonly ImportNote[];
  readonly errors: readonly Problem[];
}

/** What the server knows about a project besides its document. */
export interface ProjectStatus {
  readonly name: string;
  readonly isCheckout: boolean;
  readonly target: Target;
  readonly textures: readonly TextureInfo[];
  readonly meshes: readonly MeshInfo[];
  /** Changes whenever the textures of a mesh may have, which are listed apart. */
  readonly meshTexturesVersion: string;
  /** The problems that only the files show. The browser finds the others itself. */
  readonly problems: readonly Problem[];
  /** The identities of findings that only follow from one of those problems, and are not shown. */
  readonly consequences: readonly string[];
  readonly accepted: readonly Acceptance[];
  /** How many entities differ from the files. */
  readonly unexported: number;
  /** Why the folder cannot be read at the moment. */
  readonly fault: string | null;
  readonly runs: readonly RunListing[];
  /** Changes whenever a comment or a named version does, which are fetched apart. */
  readonly notesVersion: string;
  /** `null` while the folder's C++ is being searched. */
  readonly importable: readonly ImportableVessel[] | null;
  readonly importing: RunningImport | null;
}

export interface ProjectInfo {
  /** Documents of different epochs never sync. */
  readonly epoch: string;
  readonly status: ProjectStatus;
  readonly you: Visitor;
}

export interface Hunk {
  readonly oldStart: number;
  readonly newStart: number;
  /** Each begins with a space, `+` or `-`. */
  readonly lines: readonly string[];
}

export interface FileDiff {
  readonly path: string;
  readonly change: 'added' | 'changed' | 'removed';
  readonly generated: boolean;
  /** The path that a renamed file had. Its hunks are against that file, which is not listed. */
  readonly from?: string;
  readonly hunks: readonly Hunk[];
}

export interface PendingRevision {
  readonly id: string;
  readonly name: string;
  /** How many of its entities differ from the files. */
  readonly unexported: number;
  readonly isDeleted: boolean;
}

export interface ExportPreview {
  /** Sent back to write exactly this, and nothing that has come since. */
  readonly fingerprint: string;
  readonly files: readonly FileDiff[];
  readonly refusals: readonly Problem[];
  /** The revisions that are not built, and the errors that are the cause. */
  readonly unbuilt: readonly string[];
  readonly errors: readonly Problem[];
  /** All that there are to choose from, whichever were chosen. */
  readonly revisions: readonly PendingRevision[];
}

export interface GitState {
  /** The branch that is checked out, or `null` on a detached HEAD. */
  readonly branch: string | null;
}

/** `git` is `null` outside a repository, and where git is not installed. */
export type ExportOffer = ExportPreview & { readonly git: GitState | null };

export interface CommitWish {
  readonly branch: string;
  /** The subject, above the summary by mission. */
  readonly message?: string;
}

export type Exported = ExportPreview & { readonly commit?: Committed };

export interface StartPage {
  readonly examples: readonly { readonly name: string; readonly title: string }[];
  readonly recent: readonly {
    readonly id: string;
    readonly name: string;
    readonly path?: string;
    readonly openedAt: number;
    readonly role: Role;
  }[];
  /** Only the person at the server's own machine can open folders. */
  readonly isLocal: boolean;
}

export interface FolderListing {
  readonly path: string;
  readonly parent: string | null;
  readonly folders: readonly { readonly name: string; readonly path: string }[];
  /** The simulator checkout that this folder is, or lies in. */
  readonly checkout: string | null;
}

export type OpenRequest =
  | { readonly example: string }
  | { readonly path: string; readonly create?: { readonly name: string; readonly target: Target } };
