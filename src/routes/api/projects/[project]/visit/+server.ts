import { bodyOf, endpoint } from '$lib/server/endpoint';

export const POST = endpoint('viewer', async ({ room, visitor }, event) => ({
  absence: await room.visits.note(visitor, (await bodyOf(event)).arrives === true),
}));
