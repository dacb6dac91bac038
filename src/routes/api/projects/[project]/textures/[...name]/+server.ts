import { endpoint } from '$lib/server/endpoint';
import type { RequestEvent } from './$types';

export const GET = endpoint(({ room }, { params, url }: RequestEvent) => {
  // The editor puts the file's version in the address, so what it gets there never changes.
  const caching = url.searchParams.has('version') ? 'private, max-age=31536000, immutable' : 'no-store';
  const bytes = room().readTexture(params.name) as Uint8Array<ArrayBuffer>;
  return new Response(bytes, { headers: { 'Content-Type': 'application/octet-stream', 'Cache-Control': caching } });
});

export const PUT = endpoint(async ({ room }, { params, request }: RequestEvent) => {
  const bytes = new Uint8Array(await request.arrayBuffer());
  room().addTexture(params.name, bytes);
});
