const POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/.*?^oid sha256:(\w+)/ms;
export const MAX_POINTER_BYTES = 1024;

/** The SHA-256 of the file that Git LFS keeps, if these bytes are a pointer to one. */
export function pointedHash(bytes: Uint8Array): string | undefined {
  return bytes.length > MAX_POINTER_BYTES ? undefined : POINTER.exec(new TextDecoder().decode(bytes))?.[1];
}
