import type { Invitation, NewInvitation, Terms } from '$lib/collab/roles';
import { call, type ProjectApi } from './api';

export const DAY_MS = 86_400_000;

export const DURATIONS = [
  { label: 'a day', days: 1 },
  { label: 'a week', days: 7 },
  { label: '30 days', days: 30 },
  { label: 'a year', days: 365 },
] as const;

export interface Invited {
  readonly invitations: readonly Invitation[];
  /** Where others reach the server. */
  readonly origins: readonly string[];
}

export function fetchInvitations({ base }: ProjectApi): Promise<Invited> {
  return call(`${base}/invitations`);
}

export function invite({ base }: ProjectApi, terms: Terms): Promise<NewInvitation> {
  return call(`${base}/invitations`, terms);
}

export async function changeInvitation({ base }: ProjectApi, invitation: Invitation): Promise<void> {
  await call(`${base}/invitations/${invitation.id}`, invitation, 'PUT');
}

export async function revokeInvitation({ base }: ProjectApi, id: string): Promise<void> {
  await call(`${base}/invitations/${id}`, undefined, 'DELETE');
}
