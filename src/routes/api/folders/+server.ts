import { endpoint } from '$lib/server/endpoint';

export const GET = endpoint(({ hub, isLocal }, { url }) => hub.listFolder(url.searchParams.get('path') ?? '', isLocal));
