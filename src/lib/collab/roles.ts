/** Each may do all that those before it may. */
export const ROLES = ['viewer', 'commenter', 'editor', 'owner'] as const;
export type Role = (typeof ROLES)[number];

export const ROLE_MEANINGS: Record<Role, string> = {
  viewer: 'Looks, previews and downloads',
  commenter: 'Also comments, and works the controls in shared runs',
  editor: 'Also edits, uploads and exports',
  owner: 'Also invites and revokes',
};

export const MAX_NAME_LENGTH = 40;

/** Whom the server names for an edit or a comment. */
export interface Author {
  /** An invitation's id, `local` for the person at the server's machine, or `files` for a change on disk. */
  readonly id: string;
  readonly name: string;
}

export const THE_FILES: Author = { id: 'files', name: 'The files' };

/** Someone who has been let into a project. */
export interface Visitor extends Author {
  readonly role: Role;
  /** For commits in this person's name. */
  readonly email?: string;
  readonly isLocal: boolean;
  /** Whether this person's presses in the live run reach the hardware. */
  readonly mayOperate: boolean;
}

export function may({ role }: Pick<Visitor, 'role'>, least: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(least);
}

export function authorOf({ id, name }: Author): Author {
  return { id, name };
}

/** What an owner says of the one person whom a link is for. */
export interface Terms {
  readonly name: string;
  readonly role: Role;
  readonly email?: string;
  readonly operates: boolean;
  /** Milliseconds since 1970, here and below. Without it, the invitation lasts until it is revoked. */
  readonly expiresAt?: number;
}

export interface Invitation extends Terms {
  readonly id: string;
  readonly createdAt: number;
  readonly invitedBy: string;
}

/** The only time that a link is seen, because the server keeps no more than its hash. */
export interface NewInvitation {
  readonly invitation: Invitation;
  /** One for each address under which others reach the server. */
  readonly links: readonly string[];
  readonly token: string;
}

/** The token is in the fragment, which a browser sends to no proxy, log or link preview. */
export function joinLink(origin: string, token: string): string {
  return `${origin}/join#${token}`;
}

/** The person at the server's machine has no invitation to be named by, and says in this cookie who it is. */
export const NAME_COOKIE = 'panelwright_name';
