import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { hostname, networkInterfaces } from 'node:os';

const LOOPBACK_NAMES = ['localhost', '127.0.0.1', '[::1]'];
const FORWARDING_HEADERS = ['forwarded', 'x-forwarded-for', 'x-forwarded-host', 'x-real-ip'];
const COOKIE = 'panelwright_key';

export interface Visit {
  readonly url?: string;
  readonly headers: IncomingHttpHeaders;
  readonly socket: { readonly remoteAddress?: string };
}

export type Verdict = { readonly refusal: string } | { readonly isLocal: boolean; readonly cookie?: string };

function isLoopback(address = ''): boolean {
  return /^(localhost|\[?::1\]?|(::ffff:)?127(\.\d+){3})$/.test(address);
}

export function isEverywhere(host: string): boolean {
  return host === '0.0.0.0' || host === '::';
}

export function inUrl(host: string): string {
  return host.includes(':') ? `[${host}]` : host.toLowerCase();
}

export function newSecret(): string {
  return randomBytes(18).toString('base64url');
}

/** By their hashes, so that the time that it takes tells nothing, not even the length. */
function isSame(candidate: string | undefined, secret: string): boolean {
  const hashOf = (text: string): Buffer => createHash('sha256').update(text).digest();
  return candidate !== undefined && timingSafeEqual(hashOf(candidate), hashOf(secret));
}

function isAtThisMachine({ headers, socket }: Visit): boolean {
  return isLoopback(socket.remoteAddress) && !FORWARDING_HEADERS.some((name) => name in headers);
}

function keyInCookie({ headers }: Visit): string | undefined {
  return new RegExp(`(?:^|; *)${COOKIE}=([\\w-]+)`).exec(headers.cookie ?? '')?.[1];
}

/** Who may talk to the server. */
export class Access {
  /** The names under which other machines reach it. On loopback there are none. */
  readonly publicNames: readonly string[];
  /** Whoever is not at this machine needs this, from the link that the server prints. It lasts until the server stops. */
  readonly key = newSecret();
  /** It opens all that the other does, and the controls of the live run besides. */
  readonly operatorKey = newSecret();
  readonly #names: ReadonlySet<string>;

  /** Without a secret, there is no feed. */
  constructor(
    host: string,
    private readonly feedSecret?: string,
  ) {
    const addresses = isEverywhere(host) ? Object.values(networkInterfaces()).flatMap((list) => list ?? []) : [];
    const own = addresses
      .filter(({ internal, family }) => !internal && family === 'IPv4')
      .map(({ address }) => address);
    this.publicNames = (isEverywhere(host) ? [...own, hostname()] : isLoopback(host) ? [] : [host]).map(inUrl);
    this.#names = new Set([...LOOPBACK_NAMES, ...this.publicNames, ...(isEverywhere(host) ? [] : [inUrl(host)])]);
  }

  judge(visit: Visit): Verdict {
    const refusal = this.#refusalOfSite(visit);
    if (refusal) return { refusal };
    if (isAtThisMachine(visit)) return { isLocal: true };
    const inLink = /[?&]key=([\w-]+)/.exec(visit.url ?? '')?.[1];
    if (this.#isKey(inLink)) return { isLocal: false, cookie: `${COOKIE}=${inLink}; Path=/; HttpOnly; SameSite=Lax` };
    if (this.#isKey(keyInCookie(visit))) return { isLocal: false };
    return { refusal: 'Open the link that the server printed when it started.' };
  }

  /** For a visit that has been let in. */
  mayOperate(visit: Visit): boolean {
    return isAtThisMachine(visit) || isSame(keyInCookie(visit), this.operatorKey);
  }

  /** A peer needs the feed's secret even on this machine, and that opens nothing else. */
  refusalOfPeer(visit: Visit): string | undefined {
    if (this.feedSecret === undefined) return 'The feed is off. Start the server with --feed.';
    const secret =
      /^Bearer (.+)$/i.exec(visit.headers.authorization ?? '')?.[1] ??
      new URLSearchParams(visit.url?.split('?')[1]).get('secret') ??
      undefined;
    return (
      this.#refusalOfSite(visit) ??
      (isSame(secret, this.feedSecret) ? undefined : 'Give the secret that the server printed when it started.')
    );
  }

  /** A page from elsewhere can point a name of its own at this machine, or simply send requests here. */
  #refusalOfSite({ headers }: Visit): string | undefined {
    const host = headers.host?.toLowerCase() ?? '';
    if (!this.#names.has(host.replace(/:\d+$/, ''))) return 'This server does not answer to that host name.';
    const isEmbedded =
      /^(cross|same)-site$/.test(String(headers['sec-fetch-site'])) && headers['sec-fetch-dest'] !== 'document';
    const isForeign = headers.origin !== undefined && headers.origin.toLowerCase() !== `http://${host}`;
    return isEmbedded || isForeign ? 'This server does not take requests from other sites.' : undefined;
  }

  #isKey(candidate: string | undefined): boolean {
    return isSame(candidate, this.key) || isSame(candidate, this.operatorKey);
  }
}
