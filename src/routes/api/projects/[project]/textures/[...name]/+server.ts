import { MAX_TEXTURE_BYTES } from '$lib/model/limits';
import { bytesOf, endpoint, fileResponse } from '$lib/server/endpoint';
import type { RequestEvent } from './$types';

export const GET = endpoint('viewer', async ({ room }, event: RequestEvent) =>
  fileResponse(event, await room.readTexture(event.params.name)),
);

export const PUT = endpoint('editor', async ({ room }, event: RequestEvent) =>
  room.addTexture(event.params.name, await bytesOf(event, MAX_TEXTURE_BYTES)),
);
