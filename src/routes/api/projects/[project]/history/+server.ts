import { bodyOf, endpoint } from '$lib/server/endpoint';

// It only reads, but the ids of a large selection do not fit in an address.
export const POST = endpoint('viewer', async ({ room }, event) => room.history.page(await bodyOf(event)));
