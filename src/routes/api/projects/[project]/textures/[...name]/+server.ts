import { MAX_TEXTURE_BYTES } from '$lib/model/limits';
import { bytesOf, endpoint } from '$lib/server/endpoint';
import type { RequestEvent } from './$types';

export const GET = endpoint('viewer', async ({ room }, { params, url }: RequestEvent) => {
  // The editor puts the file's version in the address, so what it gets there never changes.
  const caching = url.searchParams.has('version') ? 'private, max-age=31536000, immutable' : 'no-store';
  const bytes = (await room.readTexture(params.name)) as Uint8Array<ArrayBuffer>;
  return new Response(bytes, { headers: { 'Content-Type': 'application/octet-stream', 'Cache-Control': caching } });
});

export const PUT = endpoint('editor', async ({ room }, event: RequestEvent) =>
  room.addTexture(event.params.name, await bytesOf(event, MAX_TEXTURE_BYTES)),
);
