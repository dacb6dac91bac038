import type { Peer } from '$lib/collab/presence';
import { NAME_COOKIE } from '$lib/collab/roles';

const COOKIE_SECONDS = 400 * 86_400;

/** All take dark lettering, and are apart from the accent and from the colours for added, changed and removed. */
const COLORS = [
  '#b18cff',
  '#ff9b57',
  '#35d0c0',
  '#ff8ac2',
  '#c2e04b',
  '#dcc59a',
  '#a9e4ff',
  '#fff06b',
  '#e36bf0',
  '#b9f6ca',
  '#ffcdd8',
  '#a3b1c6',
] as const;

/** The one that a person has on comments, and on the cursor too unless someone present has it already. */
export function usualColorOf(person: string): string {
  const hash = [...person].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 65_521, 0);
  return COLORS[hash % COLORS.length] ?? COLORS[0];
}

/** Keeps `present`, unless someone has it too. Of two who share one, both agree who gives way. */
export function chooseColor(present: string, ownWindow: string, peers: readonly Peer[]): string {
  const sharing = (color: string): Peer[] => peers.filter((peer) => peer.color === color);
  if (sharing(present).every(({ window }) => window > ownWindow)) return present;
  return COLORS.find((color) => sharing(color).length === 0) ?? present;
}

/** For the person at the server's machine. The server reads it at the next connection. */
export function rememberName(name: string): void {
  document.cookie = `${new URLSearchParams({ [NAME_COOKIE]: name })}; Path=/; Max-Age=${COOKIE_SECONDS}; SameSite=Lax`;
}
