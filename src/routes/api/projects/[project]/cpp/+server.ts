import { chosenIn, endpoint } from '$lib/server/endpoint';
import { error } from '@sveltejs/kit';

export const GET = endpoint('viewer', async ({ room }, event) => {
  const [revision, ...more] = chosenIn(event) ?? [];
  if (revision === undefined || more.length > 0) error(400, 'Name one revision.');
  const headers = { 'Content-Type': 'text/plain; charset=utf-8', 'Cache-Control': 'no-store' };
  return new Response(await room.exports.cppHeader(revision), { headers });
});
