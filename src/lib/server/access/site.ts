import type { IncomingHttpHeaders } from 'node:http';
import { hostname, networkInterfaces } from 'node:os';

const LOOPBACK_NAMES = ['localhost', '127.0.0.1', '[::1]'];
/** What proxies and tunnels add to a request. */
const FORWARDING_HEADER = /^(forwarded|via|x-forwarded-.*|x-real-ip|x-original-.*|(cf|tailscale|ngrok)-.*)$/;

export interface Visit {
  readonly url?: string;
  readonly headers: IncomingHttpHeaders;
  readonly socket: { readonly remoteAddress?: string };
}

function isLoopback(address = ''): boolean {
  return /^(localhost|\[?::1\]?|(::ffff:)?127(\.\d+){3})$/.test(address);
}

export function isEverywhere(host: string): boolean {
  return host === '0.0.0.0' || host === '::';
}

export function inUrl(host: string): string {
  return host.includes(':') ? `[${host}]` : host.toLowerCase();
}

function hostNameOf({ headers }: Visit): string {
  return headers.host?.toLowerCase().replace(/:\d+$/, '') ?? '';
}

/** Where the server is reached, and which requests come from its own pages and its own machine. */
export class Site {
  /** The names under which other machines reach the port itself. On loopback there are none. */
  readonly #networkNames: readonly string[];
  readonly #names: ReadonlySet<string>;
  /** A tunnel arrives on loopback and need not say so, which is why nobody is local behind one. */
  readonly hasLocalUser: boolean;

  /** `publicUrl` is where a proxy or a tunnel offers it. */
  constructor(
    host: string,
    readonly publicUrl?: URL,
  ) {
    this.hasLocalUser = !publicUrl && (isEverywhere(host) || isLoopback(host));
    const addresses = isEverywhere(host) ? Object.values(networkInterfaces()).flatMap((list) => list ?? []) : [];
    const own = addresses
      .filter(({ internal, family }) => !internal && family === 'IPv4')
      .map(({ address }) => address);
    this.#networkNames = (isEverywhere(host) ? [...own, hostname()] : isLoopback(host) ? [] : [host]).map(inUrl);
    this.#names = new Set([
      ...LOOPBACK_NAMES,
      ...this.#networkNames,
      ...(isEverywhere(host) ? [] : [inUrl(host)]),
      ...(publicUrl ? [publicUrl.hostname] : []),
    ]);
  }

  /** Where others reach the server. */
  originsAt(port: number): string[] {
    return this.publicUrl ? [this.publicUrl.origin] : this.#networkNames.map((name) => `http://${name}:${port}`);
  }

  /** A page from elsewhere can point a name of its own at this machine, or simply send requests here. */
  refusalOf(visit: Visit): string | undefined {
    const { headers } = visit;
    if (!this.#names.has(hostNameOf(visit)))
      return 'This server does not answer to that host name. Behind a proxy or a tunnel, start it with --public-url.';
    const isEmbedded =
      /^(cross|same)-site$/.test(String(headers['sec-fetch-site'])) && headers['sec-fetch-dest'] !== 'document';
    const own = [`http://${headers.host?.toLowerCase()}`, this.publicUrl?.origin].filter(
      // Whoever can pose as the public name over plain HTTP is not its page.
      (origin) => !(this.publicUrl?.protocol === 'https:' && origin === `http://${this.publicUrl.host}`),
    );
    const isForeign = headers.origin !== undefined && !own.includes(headers.origin.toLowerCase());
    return isEmbedded || isForeign ? 'This server does not take requests from other sites.' : undefined;
  }

  isLocal(visit: Visit): boolean {
    return (
      this.hasLocalUser &&
      isLoopback(visit.socket.remoteAddress) &&
      isLoopback(hostNameOf(visit)) &&
      !Object.keys(visit.headers).some((name) => FORWARDING_HEADER.test(name))
    );
  }
}
