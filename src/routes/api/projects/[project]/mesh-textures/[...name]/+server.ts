import { endpoint, fileResponse } from '$lib/server/endpoint';
import type { RequestEvent } from './$types';

export const GET = endpoint('viewer', ({ room }, event: RequestEvent) =>
  fileResponse(event, room.readMeshTexture(event.params.name)),
);
