import { chosenIn, endpoint } from '$lib/server/endpoint';

export const GET = endpoint('viewer', async ({ room, visitor }, event) => {
  const patch = await room.exports.patch(visitor, event.url.searchParams.get('message') ?? undefined, chosenIn(event));
  return new Response(patch, { headers: { 'Content-Type': 'application/mbox', 'Cache-Control': 'no-store' } });
});
