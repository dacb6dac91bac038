import { bodyOf, endpoint } from '$lib/server/endpoint';
import type { RequestEvent } from './$types';

export const PUT = endpoint('editor', async ({ room }, event: RequestEvent) => ({
  version: await room.versions.rename(event.params.version, (await bodyOf(event)).name),
}));

export const DELETE = endpoint('editor', ({ room }, { params }: RequestEvent) => room.versions.remove(params.version));
