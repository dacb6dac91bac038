import { bodyOf, endpoint, textOf } from '$lib/server/endpoint';

export const GET = endpoint(({ room }) => room().previewExport());

export const POST = endpoint(async ({ room }, event) => {
  const { fingerprint } = await bodyOf(event);
  return room().export(fingerprint === undefined ? undefined : textOf(fingerprint, 'fingerprint'));
});
