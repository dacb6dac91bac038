/** One byte past the limit is enough for a reader to refuse the file, and the rest stays out of memory. */
export async function bytesUpTo(file: Blob, limit: number): Promise<Uint8Array> {
  return new Uint8Array(await file.slice(0, limit + 1).arrayBuffer());
}
