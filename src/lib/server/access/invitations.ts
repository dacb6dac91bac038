import { randomBytes } from 'node:crypto';
import { MAX_NAME_LENGTH, ROLES, type Invitation, type Terms, type Visitor } from '$lib/collab/roles';
import * as v from 'valibot';
import { log } from '../operations/log';
import { Refusal, shaped } from '../refusal';
import type { Records } from '../store/records';
import type { Store } from '../store/store';
import { hashOf, newSecret } from './secrets';

export const INVITATION = 'invitation';

const TERMS = v.object({
  name: v.pipe(
    v.string('An invitation needs the name of the person whom it is for.'),
    v.trim(),
    v.nonEmpty('An invitation needs the name of the person whom it is for.'),
    v.maxLength(MAX_NAME_LENGTH, `A name has at most ${MAX_NAME_LENGTH} characters.`),
    v.regex(/^\P{Cc}*$/u, 'A name is one line of text.'),
  ),
  role: v.picklist(ROLES, `The role is one of ${ROLES.join(', ')}.`),
  email: v.optional(
    v.pipe(v.string(), v.maxLength(254), v.regex(/^[^\s<>@]+@[^\s<>@]+$/, 'That is no e-mail address.')),
  ),
  operates: v.optional(v.boolean(), false),
  expiresAt: v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(8.64e15, 'That is too far off for a date.'))),
});

export function hasExpired({ expiresAt = Infinity }: Terms): boolean {
  return expiresAt <= Date.now();
}

export function visitorOf({ id, name, role, email, operates }: Invitation): Visitor {
  return { id, name, role, email, isLocal: false, mayOperate: operates || role === 'owner' };
}

/** Who is invited to which project. Each is stored under its token's hash, and the token is kept nowhere. */
export class Invitations {
  readonly #records: Records<Invitation>;

  constructor(store: Store) {
    this.#records = store.records(INVITATION);
  }

  /** The oldest first, expired ones too. */
  async list(project: string): Promise<Invitation[]> {
    return [...(await this.#records.all(project)).values()].sort((a, b) => a.createdAt - b.createdAt);
  }

  async create(project: string, terms: unknown, invitedBy: string): Promise<{ invitation: Invitation; token: string }> {
    const invitation = {
      ...shaped(TERMS, terms),
      id: randomBytes(5).toString('hex'),
      createdAt: Date.now(),
      invitedBy,
    };
    const token = newSecret();
    await this.#records.put(project, hashOf(token), invitation);
    log.info({ project, invitation: invitation.id, role: invitation.role, by: invitedBy }, 'Invited');
    return { invitation, token };
  }

  /** The link stays the same. */
  async change(project: string, id: string, terms: unknown): Promise<Invitation> {
    const [hash, { createdAt, invitedBy }] = await this.#named(project, id);
    const invitation = { ...shaped(TERMS, terms), id, createdAt, invitedBy };
    if (!(await this.#records.replace(project, hash, invitation))) throw new Refusal(404, 'It has just been revoked.');
    log.info({ project, invitation: id, role: invitation.role }, 'Invitation changed');
    return invitation;
  }

  async revoke(project: string, id: string): Promise<Invitation> {
    const [hash, invitation] = await this.#named(project, id);
    await this.#records.remove(project, hash);
    log.info({ project, invitation: id }, 'Revoked');
    return invitation;
  }

  find(project: string, token: string): Promise<Invitation | undefined> {
    return this.#records.get(project, hashOf(token));
  }

  projectOf(token: string): Promise<string | undefined> {
    return this.#records.projectOf(hashOf(token));
  }

  async #named(project: string, id: string): Promise<[hash: string, Invitation]> {
    const found = [...(await this.#records.all(project))].find(([, invitation]) => invitation.id === id);
    if (!found) throw new Refusal(404, `This project has no invitation "${id}".`);
    return found;
  }
}
