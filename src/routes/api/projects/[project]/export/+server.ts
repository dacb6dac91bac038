import type { CommitWish } from '$lib/collab/protocol';
import { bodyOf, chosenIn, endpoint, textOf } from '$lib/server/endpoint';

function wishIn(commit: unknown): CommitWish {
  const { branch, message = '' } = Object(commit) as Record<string, unknown>;
  return { branch: textOf(branch, 'commit.branch'), message: textOf(message, 'commit.message') };
}

export const GET = endpoint('viewer', ({ room }, event) => room.exports.preview(chosenIn(event)));

export const POST = endpoint('editor', async ({ room, visitor }, event) => {
  const { fingerprint, commit } = await bodyOf(event);
  return room.exports.write(
    visitor,
    fingerprint === undefined ? undefined : textOf(fingerprint, 'fingerprint'),
    chosenIn(event),
    commit === undefined ? undefined : wishIn(commit),
  );
});
