import { stepsOf, unpack, type Row } from '$lib/collab/packing';
import type { Absence, HistoryPage, HistoryQuery, NamedVersion } from '$lib/collab/past';
import type { Change } from '$lib/model/model';
import { call, send, type ProjectApi } from '../api';

export function fetchHistory({ base }: ProjectApi, query: HistoryQuery): Promise<HistoryPage> {
  return call(`${base}/history`, query);
}

/** The changes that rebuild the document as it was. */
export async function fetchDocumentAt({ base }: ProjectApi, sequence: number): Promise<Change[]> {
  const bytes = await (await send(`${base}/history/${sequence}`)).arrayBuffer();
  return stepsOf(unpack<Row[]>(new Uint8Array(bytes)));
}

export async function fetchVersions({ base }: ProjectApi): Promise<NamedVersion[]> {
  return (await call<{ versions: NamedVersion[] }>(`${base}/versions`)).versions;
}

/** Without a sequence, it names the present. */
export async function nameVersion({ base }: ProjectApi, name: string, sequence?: number): Promise<void> {
  await call(`${base}/versions`, { name, sequence });
}

export async function renameVersion({ base }: ProjectApi, id: string, name: string): Promise<void> {
  await call(`${base}/versions/${id}`, { name }, 'PUT');
}

export async function deleteVersion({ base }: ProjectApi, id: string): Promise<void> {
  await call(`${base}/versions/${id}`, undefined, 'DELETE');
}

export async function noteVisit({ base }: ProjectApi, arrives: boolean): Promise<Absence | undefined> {
  const response = await send(`${base}/visit`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ arrives }),
    // The last one is sent as the page closes.
    keepalive: true,
  });
  return ((await response.json()) as { absence?: Absence }).absence;
}
