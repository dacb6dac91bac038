import { bodyOf, chosenIn, endpoint, textOf } from '$lib/server/endpoint';

export const GET = endpoint(({ room }, event) => room().previewExport(chosenIn(event)));

export const POST = endpoint(async ({ room }, event) => {
  const { fingerprint } = await bodyOf(event);
  return room().export(fingerprint === undefined ? undefined : textOf(fingerprint, 'fingerprint'), chosenIn(event));
});
