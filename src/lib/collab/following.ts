import type { Peer } from './presence';

/**
 * Whose view a window shows that follows `leader`: that of the last in the line, so that no view is fitted twice over.
 * In a ring, all agree on one who stays still, and for that one there is nobody.
 */
export function headOfLine(ownWindow: string, leader: Peer, peers: readonly Peer[]): Peer | undefined {
  const line = [ownWindow];
  const peerAt = (window: string | undefined): Peer | undefined => peers.find((peer) => peer.window === window);
  for (let peer = leader; ;) {
    line.push(peer.window);
    const ringStart = line.indexOf(peer.follows ?? '');
    if (ringStart >= 0) return peerAt(line.slice(ringStart).sort()[0]);
    const next = peerAt(peer.follows);
    if (!next) return peer;
    peer = next;
  }
}
