import { bodyOf, endpoint, textOf } from '$lib/server/endpoint';

export const POST = endpoint('editor', async ({ room }, event) => {
  const { name, text, replace } = await bodyOf(event);
  return room.saveCase(textOf(name, 'name'), textOf(text, 'text'), replace === true);
});
