import { endpoint } from '$lib/server/endpoint';
import type { RequestEvent } from './$types';

export const GET = endpoint('viewer', async ({ room }, { params }: RequestEvent) => {
  const headers = { 'Content-Type': 'application/octet-stream', 'Cache-Control': 'no-store' };
  return new Response(await room.history.documentAt(Number(params.sequence)), { headers });
});
