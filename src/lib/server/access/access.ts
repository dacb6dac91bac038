import { may, MAX_NAME_LENGTH, NAME_COOKIE, type Role, type Visitor } from '$lib/collab/roles';
import { obtain } from '$lib/model/maps';
import { Allowance, REQUEST_RATE } from '../limits';
import { Refusal } from '../refusal';
import type { Store } from '../store/store';
import { Guests } from './guests';
import { hasExpired, Invitations, visitorOf } from './invitations';
import { bearerIn, isSecret } from './secrets';
import type { Site, Visit } from './site';

/** One for each project, so that a person can be invited to several. */
const KEY_COOKIE = 'panelwright_key_';
/** The longest that browsers allow. The invitation decides whether the cookie still counts. */
const COOKIE_SECONDS = 400 * 86_400;

const NOT_INVITED = 'This project is open by invitation. Ask one of its owners for a link.';
const NO_LONGER = 'This invitation has been revoked, or its link is not whole. Ask one of the owners for a new one.';
const EXPIRED = 'This invitation has expired. Ask one of the owners to extend it.';

/** What a request shows of who made it. */
export interface Credentials {
  readonly isLocal: boolean;
  readonly cookie: string | null | undefined;
  readonly authorization: string | null | undefined;
}

export interface AccessOptions {
  readonly site: Site;
  /** What the person at this machine is called, until that person says otherwise. */
  readonly localName: string;
  /** Without a secret, there is no feed. */
  readonly feedSecret?: string;
  /** Without it, the metrics are for this machine only. */
  readonly metricsSecret?: string;
}

function cookieIn({ cookie }: Credentials, name: string): string | undefined {
  const pair = cookie?.split(/; */).find((candidate) => candidate.startsWith(`${name}=`));
  return pair && (new URLSearchParams(pair).get(name) ?? undefined);
}

/** Who may do what on this server. */
export class Access {
  readonly site: Site;
  readonly invitations: Invitations;
  readonly guests: Guests;
  /** Where others reach the server, once it listens. */
  origins: readonly string[] = [];
  readonly #allowances = new Map<string, Allowance>();

  constructor(
    store: Store,
    private readonly options: AccessOptions,
  ) {
    this.site = options.site;
    this.invitations = new Invitations(store);
    this.guests = new Guests(this.invitations);
  }

  credentialsOf(visit: Visit): Credentials {
    const { cookie, authorization } = visit.headers;
    return { isLocal: this.site.isLocal(visit), cookie, authorization };
  }

  /** Refuses anyone who does not have at least that role in the project. */
  async admit(credentials: Credentials, project: string, least: Role): Promise<Visitor> {
    if (credentials.isLocal) return this.#localVisitor(credentials);
    const token = bearerIn(credentials.authorization) ?? cookieIn(credentials, KEY_COOKIE + project);
    if (!token) throw new Refusal(401, NOT_INVITED);
    const visitor = await this.#visitorWith(token, project);
    if (!obtain(this.#allowances, visitor.id, () => new Allowance(REQUEST_RATE)).take())
      throw new Refusal(429, 'Too many requests at once. Try again in a moment.');
    if (!may(visitor, least)) throw new Refusal(403, `That needs the role ${least}, and yours is ${visitor.role}.`);
    return visitor;
  }

  /** Turns the token of a link into the cookie that a browser shows from then on. */
  async join(token: string): Promise<{ project: string; visitor: Visitor; cookie: string }> {
    const project = (await this.invitations.projectOf(token)) ?? '';
    const visitor = await this.#visitorWith(token, project);
    const secure = this.site.publicUrl?.protocol === 'https:' ? '; Secure' : '';
    const cookie = `${KEY_COOKIE}${project}=${token}; Path=/; Max-Age=${COOKIE_SECONDS}; HttpOnly; SameSite=Lax${secure}`;
    return { project, visitor, cookie };
  }

  /** A peer needs the feed's secret even on this machine, and that opens nothing else. */
  refusalOfPeer({ headers, url }: Visit): string | undefined {
    if (this.options.feedSecret === undefined) return 'The feed is off. Start the server with --feed.';
    const secret =
      bearerIn(headers.authorization) ?? new URLSearchParams(url?.split('?')[1]).get('secret') ?? undefined;
    return isSecret(secret, this.options.feedSecret)
      ? undefined
      : 'Give the secret that the server printed when it started.';
  }

  maySeeMetrics(visit: Visit): boolean {
    return (
      isSecret(bearerIn(visit.headers.authorization), this.options.metricsSecret) ||
      (this.site.isLocal(visit) && !this.site.refusalOf(visit))
    );
  }

  async #visitorWith(token: string, project: string): Promise<Visitor> {
    const invitation = await this.invitations.find(project, token);
    if (!invitation || hasExpired(invitation)) throw new Refusal(401, invitation ? EXPIRED : NO_LONGER);
    return visitorOf(invitation);
  }

  #localVisitor(credentials: Credentials): Visitor {
    const typed = cookieIn(credentials, NAME_COOKIE)?.replace(/\p{Cc}/gu, ' ');
    const name = (typed?.trim() || this.options.localName).slice(0, MAX_NAME_LENGTH);
    return { id: 'local', name, role: 'owner', isLocal: true, mayOperate: true };
  }
}
