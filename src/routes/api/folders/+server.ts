import { serverEndpoint } from '$lib/server/endpoint';

export const GET = serverEndpoint('local', ({ hub }, { url }) => hub.listFolder(url.searchParams.get('path') ?? ''));
