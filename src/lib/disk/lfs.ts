import { LFS_POINTER_START } from '$lib/formats/lfs';

export const MAX_POINTER_BYTES = 1024;

/** The SHA-256 of the file that Git LFS keeps, if these bytes are a pointer to one. */
export function pointedHash(bytes: Uint8Array): string | undefined {
  const text = bytes.length > MAX_POINTER_BYTES ? '' : new TextDecoder().decode(bytes);
  return text.startsWith(LFS_POINTER_START) ? /^oid sha256:(\w+)/m.exec(text)?.[1] : undefined;
}
