// The browser's own cache drops large files when it likes, and a panel without its artwork is of little use offline.

/** Like the service worker, it is missing on a page that came over plain HTTP. */
function cacheOf(project: string): Promise<Cache | undefined> {
  return Promise.resolve(globalThis.caches?.open(`textures-${project}`)).catch(() => undefined);
}

/**
 * `url` names one version of a texture or mesh, which takes the place of any other that is kept. If it names no
 * version, what is kept serves only while the server is away.
 */
export async function fetchTexture(url: string): Promise<Uint8Array> {
  const cache = await cacheOf(/\/projects\/([^/]+)/.exec(url)?.[1] ?? '');
  const kept = await cache?.match(url).catch(() => undefined);
  const ask = async (): Promise<Response> => {
    const answer = await fetch(url).catch((error: Error) => kept ?? Promise.reject(error));
    return (answer.status >= 500 && kept) || answer;
  };
  const response = kept && url.includes('?version=') ? kept : await ask();
  const { ok, status } = response;
  if (!ok) throw Object.assign(new Error(`The server answered ${status}.`), { status });
  const bytes = new Uint8Array(await response.arrayBuffer());
  if (cache && response !== kept) {
    const copy = new Response(bytes);
    // Not awaited, so that drawing does not wait for the disk.
    cache
      .delete(url, { ignoreSearch: true })
      .then(() => cache.put(url, copy))
      .catch(() => undefined);
  }
  return bytes;
}

export async function dropTextures(project: string): Promise<void> {
  await globalThis.caches?.delete(`textures-${project}`);
}
