import type { Address } from '$lib/model/address';
import { bodyOf, endpoint, textOf } from '$lib/server/endpoint';

export const POST = endpoint('editor', async ({ room }, event) => {
  const { code, reason, address } = await bodyOf(event);
  const { type, name, panel } = Object(address) as Record<string, unknown>;
  await room.accept({
    code: textOf(code, 'code'),
    reason: textOf(reason, 'reason'),
    address: {
      // The text is read back before it is written, which refuses any other type.
      type: textOf(type, 'address.type') as Address['type'],
      name: textOf(name, 'address.name'),
      panel: panel === undefined ? undefined : textOf(panel, 'address.panel'),
    },
  });
});
