import { bodyOf, endpoint, textOf } from '$lib/server/endpoint';
import { error } from '@sveltejs/kit';

export const POST = endpoint('viewer', async ({ room }, event) => {
  const { revision, entities } = await bodyOf(event);
  if (!Array.isArray(entities)) error(400, 'entities must be a list.');
  const ids = entities.map((id: unknown) => textOf(id, 'An entity'));
  return { excerpts: room.excerpts(textOf(revision, 'revision'), ids) };
});
