import { bodyOf, endpoint } from '$lib/server/endpoint';
import type { RequestEvent } from './$types';

export const PUT = endpoint('commenter', async ({ room, visitor }, event: RequestEvent) =>
  room.threads.mark(visitor, event.params.thread, await bodyOf(event)),
);
