import { bodyOf, endpoint } from '$lib/server/endpoint';

export const GET = endpoint('viewer', async ({ room }) => ({ threads: await room.threads.list() }));

export const POST = endpoint('commenter', async ({ room, visitor }, event) => ({
  id: await room.threads.start(visitor, await bodyOf(event)),
}));
