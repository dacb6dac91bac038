import { bodyOf, serverEndpoint, textOf } from '$lib/server/endpoint';
import { json } from '@sveltejs/kit';

export const POST = serverEndpoint('anyone', async ({ hub }, event) => {
  const { project, visitor, cookie } = await hub.access.join(textOf((await bodyOf(event)).token, 'token'));
  return json({ project, you: visitor }, { headers: { 'Set-Cookie': cookie, 'Cache-Control': 'no-store' } });
});
