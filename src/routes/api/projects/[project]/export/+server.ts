import { bodyOf, chosenIn, endpoint, textOf } from '$lib/server/endpoint';

export const GET = endpoint('viewer', ({ room }, event) => room.exports.preview(chosenIn(event)));

export const POST = endpoint('editor', async ({ room, visitor }, event) => {
  const { fingerprint } = await bodyOf(event);
  return room.exports.write(
    visitor,
    fingerprint === undefined ? undefined : textOf(fingerprint, 'fingerprint'),
    chosenIn(event),
  );
});
