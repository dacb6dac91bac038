import { randomBytes, timingSafeEqual } from 'node:crypto';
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

/** Who may talk to the server. */
export class Access {
  /** The names under which other machines reach it. On loopback there are none. */
  readonly publicNames: readonly string[];
  /** Whoever is not at this machine needs this, from the link that the server prints. It lasts until the server stops. */
  readonly key = randomBytes(18).toString('base64url');
  readonly #names: ReadonlySet<string>;

  constructor(host: string) {
    const addresses = isEverywhere(host) ? Object.values(networkInterfaces()).flatMap((list) => list ?? []) : [];
    const own = addresses
      .filter(({ internal, family }) => !internal && family === 'IPv4')
      .map(({ address }) => address);
    this.publicNames = (isEverywhere(host) ? [...own, hostname()] : isLoopback(host) ? [] : [host]).map(inUrl);
    this.#names = new Set([...LOOPBACK_NAMES, ...this.publicNames, ...(isEverywhere(host) ? [] : [inUrl(host)])]);
  }

  judge({ url = '/', headers, socket }: Visit): Verdict {
    // A page from elsewhere can point a name of its own at this machine, or simply send requests here.
    const host = headers.host?.toLowerCase() ?? '';
    if (!this.#names.has(host.replace(/:\d+$/, '')))
      return { refusal: 'This server does not answer to that host name.' };
    const isEmbedded =
      /^(cross|same)-site$/.test(String(headers['sec-fetch-site'])) && headers['sec-fetch-dest'] !== 'document';
    if (isEmbedded || (headers.origin !== undefined && headers.origin.toLowerCase() !== `http://${host}`)) {
      return { refusal: 'This server does not take requests from other sites.' };
    }

    if (isLoopback(socket.remoteAddress) && !FORWARDING_HEADERS.some((name) => name in headers))
      return { isLocal: true };
    if (this.#isKey(/[?&]key=([\w-]+)/.exec(url)?.[1]))
      return { isLocal: false, cookie: `${COOKIE}=${this.key}; Path=/; HttpOnly; SameSite=Lax` };
    if (this.#isKey(new RegExp(`(?:^|; *)${COOKIE}=([\\w-]+)`).exec(headers.cookie ?? '')?.[1]))
      return { isLocal: false };
    return { refusal: 'Open the link that the server printed when it started.' };
  }

  #isKey(candidate = ''): boolean {
    return candidate.length === this.key.length && timingSafeEqual(Buffer.from(candidate), Buffer.from(this.key));
  }
}
