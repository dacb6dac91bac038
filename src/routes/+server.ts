import { hub } from '$lib/server/endpoint';
import { redirect } from '@sveltejs/kit';

export function GET(): never {
  redirect(307, `/p/${hub().home}`);
}
