import { bodyOf, endpoint } from '$lib/server/endpoint';
import type { RequestEvent } from './$types';

export const PUT = endpoint('commenter', async ({ room, visitor }, event: RequestEvent) =>
  room.threads.reword(visitor, event.params.comment, await bodyOf(event)),
);

export const DELETE = endpoint('commenter', ({ room, visitor }, { params }: RequestEvent) =>
  room.threads.delete(visitor, params.comment),
);
