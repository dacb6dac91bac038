import { bodyOf, endpoint } from '$lib/server/endpoint';

export const GET = endpoint('viewer', async ({ room }) => ({ versions: await room.versions.list() }));

export const POST = endpoint('editor', async ({ room, visitor }, event) => ({
  version: await room.versions.create(await bodyOf(event), visitor),
}));
