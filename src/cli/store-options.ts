import { ProjectError } from '$lib/project/folder';
import type { Store } from '$lib/server/store/store';
import { Option } from 'commander';
import { UsageError } from './common';

export function dataOption(): Option {
  const help = 'the store of unexported work: a folder, or a PostgreSQL URL (default: your user data folder)';
  return new Option('--data <folder or URL>', help).env('PANELWRIGHT_DATA');
}

/** An address such as `https://panels.example`. The editor's links begin at the top, so it can have no path. */
export function parseOrigin(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== `${url.origin}/`)
    throw new UsageError('The address begins with https:// or http://, and has nothing after the host and the port.');
  return url;
}

/** The store's code is loaded only by the commands that use it. */
export async function withStore<T>(data: string | undefined, work: (store: Store) => Promise<T>): Promise<T> {
  const [{ Store }, { StoreFailure }, { Refusal }] = await Promise.all([
    import('$lib/server/store/store'),
    import('$lib/server/store/database'),
    import('$lib/server/refusal'),
  ]);
  const store = await Store.open(data);
  try {
    return await work(store);
  } catch (error) {
    throw error instanceof StoreFailure || error instanceof Refusal ? new ProjectError(error.message) : error;
  } finally {
    await store.close();
  }
}
