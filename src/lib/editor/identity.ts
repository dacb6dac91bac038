import type { Peer } from '$lib/collab/presence';

const STORAGE_KEY = 'panelwright.name.v1';

/** Apart from the accent and from the colours for added, changed and removed. */
const COLORS = [
  { word: 'Violet', color: '#b18cff' },
  { word: 'Pink', color: '#ff8ac2' },
  { word: 'Orange', color: '#ff9b57' },
  { word: 'Lime', color: '#c2e04b' },
  { word: 'Teal', color: '#35d0c0' },
  { word: 'Sand', color: '#dcc59a' },
] as const;

export type Tint = (typeof COLORS)[number];

/** Keeps `present`, unless someone has it too. Of two who share one, the higher id gives way, so both agree who does. */
export function chooseTint(present: Tint | undefined, ownId: number, peers: readonly Peer[]): Tint {
  const sharing = (tint: Tint): Peer[] => peers.filter(({ color }) => color === tint.color);
  if (present && sharing(present).every(({ id }) => id > ownId)) return present;
  return COLORS.find((tint) => sharing(tint).length === 0) ?? present ?? COLORS[0];
}

/** The name that was typed in this browser, if any. */
export function rememberedName(): string {
  try {
    return localStorage.getItem(STORAGE_KEY) ?? '';
  } catch {
    return '';
  }
}

export function rememberName(name: string): void {
  try {
    localStorage.setItem(STORAGE_KEY, name);
  } catch {
    // With storage turned off, the name lasts until the page is closed.
  }
}
