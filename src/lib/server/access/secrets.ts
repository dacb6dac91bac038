import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';

export function newSecret(): string {
  return randomBytes(24).toString('base64url');
}

/** A secret is random and long, so it needs no salt and no slow hash. */
export function hashOf(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

/** By their hashes, so that the time that it takes tells nothing, not even the length. */
export function isSecret(candidate: string | undefined, secret: string | undefined): boolean {
  if (candidate === undefined || secret === undefined) return false;
  return timingSafeEqual(Buffer.from(hashOf(candidate)), Buffer.from(hashOf(secret)));
}

export function bearerIn(authorization: string | null | undefined): string | undefined {
  return /^Bearer (.+)$/i.exec(authorization ?? '')?.[1];
}
