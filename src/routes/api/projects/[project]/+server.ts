import { endpoint } from '$lib/server/endpoint';

export const GET = endpoint(({ room }) => room().info);
