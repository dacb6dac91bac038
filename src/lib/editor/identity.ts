import type { Peer } from '$lib/collab/presence';
import { NAME_COOKIE } from '$lib/collab/roles';

const COOKIE_SECONDS = 400 * 86_400;

/** Apart from the accent and from the colours for added, changed and removed. */
const COLORS = [
  { color: '#b18cff' },
  { color: '#ff8ac2' },
  { color: '#ff9b57' },
  { color: '#c2e04b' },
  { color: '#35d0c0' },
  { color: '#dcc59a' },
] as const;

export type Tint = (typeof COLORS)[number];

/** Keeps `present`, unless someone has it too. Of two who share one, the higher id gives way, so both agree who does. */
export function chooseTint(present: Tint | undefined, ownId: number, peers: readonly Peer[]): Tint {
  const sharing = (tint: Tint): Peer[] => peers.filter(({ color }) => color === tint.color);
  if (present && sharing(present).every(({ id }) => id > ownId)) return present;
  return COLORS.find((tint) => sharing(tint).length === 0) ?? present ?? COLORS[0];
}

/** For the person at the server's machine. The server reads it at the next connection. */
export function rememberName(name: string): void {
  document.cookie = `${new URLSearchParams({ [NAME_COOKIE]: name })}; Path=/; Max-Age=${COOKIE_SECONDS}; SameSite=Lax`;
}
