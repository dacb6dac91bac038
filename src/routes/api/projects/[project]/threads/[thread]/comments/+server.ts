import { bodyOf, endpoint } from '$lib/server/endpoint';
import type { RequestEvent } from './$types';

export const POST = endpoint('commenter', async ({ room, visitor }, event: RequestEvent) => ({
  id: await room.threads.reply(visitor, event.params.thread, await bodyOf(event)),
}));
