import { joinLink, type NewInvitation } from '$lib/collab/roles';
import { bodyOf, endpoint } from '$lib/server/endpoint';

export const GET = endpoint('owner', async ({ hub: { access }, room }) => ({
  invitations: await access.invitations.list(room.id),
  origins: access.origins,
}));

export const POST = endpoint('owner', async ({ hub: { access }, room, visitor }, event): Promise<NewInvitation> => {
  const { invitation, token } = await access.invitations.create(room.id, await bodyOf(event), visitor.name);
  return { invitation, token, links: access.origins.map((origin) => joinLink(origin, token)) };
});
