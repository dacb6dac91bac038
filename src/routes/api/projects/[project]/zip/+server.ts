import { endpoint } from '$lib/server/endpoint';

export const GET = endpoint(
  ({ room }) =>
    new Response(room().zip(), { headers: { 'Content-Type': 'application/zip', 'Cache-Control': 'no-store' } }),
);
