import { bodyOf, endpoint } from '$lib/server/endpoint';
import type { RequestEvent } from './$types';

export const PUT = endpoint('owner', async ({ hub, room }, event: RequestEvent) => {
  const invitation = await hub.access.invitations.change(room.id, event.params.invitation, await bodyOf(event));
  await hub.reviewGuests(room.id);
  return { invitation };
});

export const DELETE = endpoint('owner', async ({ hub, room }, { params }: RequestEvent) => {
  await hub.access.invitations.revoke(room.id, params.invitation);
  await hub.reviewGuests(room.id);
});
