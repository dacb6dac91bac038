import { endpoint } from '$lib/server/endpoint';
import { letteringPng } from '$lib/server/lettering';
import { error } from '@sveltejs/kit';

export const GET = endpoint('editor', async (_, { url: { searchParams } }) => {
  const [text, height] = [searchParams.get('text') ?? '', Number(searchParams.get('height'))];
  if (text.length > 80 || /\p{Cc}/u.test(text)) error(400, 'A line of lettering has at most 80 printable characters.');
  if (!Number.isInteger(height) || height < 4 || height > 64) error(400, 'Letters are from 4 to 64 whole pixels high.');
  const headers = { 'Content-Type': 'image/png', 'Cache-Control': 'private, max-age=3600' };
  return new Response(await letteringPng(text, height), { headers });
});
