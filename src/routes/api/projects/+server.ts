import type { OpenRequest } from '$lib/collab/protocol';
import { bodyOf, serverEndpoint, textOf } from '$lib/server/endpoint';

function openRequestIn({ example, path, create }: Record<string, unknown>): OpenRequest {
  if (example !== undefined) return { example: textOf(example, 'example') };
  if (!create) return { path: textOf(path, 'path') };
  const { name, target } = create as Record<string, unknown>;
  return {
    path: textOf(path, 'path'),
    create: { name: textOf(name, 'create.name'), target: target === 'standalone' ? target : 'nassp' },
  };
}

export const GET = serverEndpoint('anyone', ({ hub, credentials }) => hub.startPage(credentials));

export const POST = serverEndpoint('local', async ({ hub }, event) => ({
  id: await hub.open(openRequestIn(await bodyOf(event))),
}));
