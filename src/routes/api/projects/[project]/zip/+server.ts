import { chosenIn, endpoint } from '$lib/server/endpoint';
import { error } from '@sveltejs/kit';

export const GET = endpoint('viewer', async ({ room }, event) => {
  const [chosen, as] = [chosenIn(event), event.url.searchParams.get('as')];
  if (as !== null && chosen?.length !== 1) error(400, 'as goes with one revision.');
  const flatten = event.url.searchParams.has('flatten');
  if (flatten && as === null) error(400, 'flatten goes with as.');
  const zip = await (as === null ? room.exports.zip(chosen) : room.exports.zipToFly(chosen?.[0] ?? '', as, flatten));
  return new Response(zip, { headers: { 'Content-Type': 'application/zip', 'Cache-Control': 'no-store' } });
});
