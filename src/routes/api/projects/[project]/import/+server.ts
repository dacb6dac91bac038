import { bodyOf, endpoint, textOf } from '$lib/server/endpoint';

export const POST = endpoint('editor', async ({ room, visitor }, event) =>
  room.imports.run(visitor, textOf((await bodyOf(event)).vessel, 'vessel')),
);
