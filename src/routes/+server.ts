import { serverEndpoint } from '$lib/server/endpoint';

export const GET = serverEndpoint('anyone', async ({ hub, credentials }) => {
  const invited = credentials.isLocal ? [] : (await hub.startPage(credentials)).recent.map(({ id }) => id);
  const project = credentials.isLocal ? hub.home : invited.length === 1 ? invited[0] : undefined;
  return new Response(null, { status: 307, headers: { Location: project ? `/p/${project}` : '/start' } });
});
