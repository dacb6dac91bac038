import { endpoint } from '$lib/server/endpoint';
import type { RequestEvent } from './$types';

export const GET = endpoint('viewer', ({ room }, { params }: RequestEvent) => ({
  found: room.texturesOfMesh(params.name),
}));
