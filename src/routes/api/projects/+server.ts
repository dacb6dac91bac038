import type { OpenRequest } from '$lib/collab/protocol';
import { bodyOf, endpoint, textOf } from '$lib/server/endpoint';

function openRequestIn({ example, path, create }: Record<string, unknown>): OpenRequest {
  if (example !== undefined) return { example: textOf(example, 'example') };
  if (!create) return { path: textOf(path, 'path') };
  const { name, target } = create as Record<string, unknown>;
  return {
    path: textOf(path, 'path'),
    create: { name: textOf(name, 'create.name'), target: target === 'standalone' ? target : 'nassp' },
  };
}

export const GET = endpoint(({ hub, isLocal }) => hub.startPage(isLocal));

export const POST = endpoint(async ({ hub, isLocal }, event) => ({
  id: hub.open(openRequestIn(await bodyOf(event)), isLocal),
}));
