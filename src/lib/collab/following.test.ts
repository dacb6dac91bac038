import { expect, test } from 'vitest';
import { headOfLine } from './following';

/** Whose view each follower shows, where `ab` means that a follows b. */
function heads(...pairs: string[]) {
  const everyone = pairs.map(([window, follows]) => ({ window, follows }));
  return everyone.map(({ window, follows }) => {
    const peers = everyone.filter((peer) => peer.window !== window);
    const leader = peers.find((peer) => peer.window === follows);
    return (leader && headOfLine(window, leader, peers)?.window) ?? '-';
  });
}

test('a line of followers shows the view of its head', () => {
  expect(heads('ab', 'bc', 'c')).toEqual(['c', 'c', '-']);
  expect(heads('ab', 'bz')).toEqual(['b', '-']);
});

test('in a ring one stays still, and all the others show that view', () => {
  expect(heads('ab', 'ba')).toEqual(['-', 'a']);
  expect(heads('ac', 'bc', 'cd', 'db')).toEqual(['b', '-', 'b', 'b']);
});
