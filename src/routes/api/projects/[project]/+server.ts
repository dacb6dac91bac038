import { endpoint } from '$lib/server/endpoint';

export const GET = endpoint('viewer', ({ room, visitor }) => room.infoFor(visitor));
