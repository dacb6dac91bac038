import { Shelf } from '$lib/collab/offline/shelf';
import type {
  CommitWish,
  Exported,
  ExportOffer,
  FolderListing,
  ImportReport,
  OpenRequest,
  ProjectInfo,
  StartPage,
} from '$lib/collab/protocol';
import type { Acceptance } from '$lib/model/accepted';
import type { Excerpt } from '$lib/formats/toml/excerpt';
import type { SavedCase } from '$lib/model/case';
import type { MeshInfo } from '$lib/model/cockpit/mesh';
import type { Id } from '$lib/model/ids';
import type { Location, Spot } from '$lib/model/problems';
import type { TextureInfo } from '$lib/model/textures';

/** The server may have to open a large project first. */
const INFO_PATIENCE_MS = 30_000;

/** Throws an error whose message can be shown as it is. If the server answered, it has that `status`. */
export async function send(url: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(url, init).catch(() => {
    throw new Error('The server cannot be reached.');
  });
  if (response.ok) return response;
  const body = (await response.json().catch(() => ({}))) as { message?: string };
  const { status } = response;
  throw Object.assign(new Error(body.message ?? `The server answered ${status}.`), { status });
}

export async function call<Result>(
  url: string,
  body?: unknown,
  method = body === undefined ? 'GET' : 'POST',
): Promise<Result> {
  const content = { headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
  return (await send(url, { method, ...(body !== undefined && content) })).json() as Promise<Result>;
}

/** While the server is away, it lists the projects that this browser can open without it. */
export async function fetchStartPage(): Promise<StartPage> {
  try {
    return await call('/api/projects');
  } catch (error) {
    const shelf = await Shelf.open();
    const kept = (await shelf?.projects()) ?? [];
    shelf?.close();
    if (kept.length === 0) throw error;
    const recent = kept.map(({ id, info, keptAt }) => ({
      id,
      name: info.status.name,
      path: 'The server cannot be reached. This browser has a copy.',
      openedAt: keptAt,
      role: info.you.role,
    }));
    return { isLocal: false, examples: [], recent };
  }
}

export function listFolder(path: string): Promise<FolderListing> {
  return call(`/api/folders?${new URLSearchParams({ path })}`);
}

/** Returns the project's id. */
export async function openProject(request: OpenRequest): Promise<string> {
  return (await call<{ id: string }>('/api/projects', request)).id;
}

/** Trades an invitation's token for a cookie. Returns the project's id. */
export async function joinProject(token: string): Promise<string> {
  return (await call<{ project: string }>('/api/join', { token })).project;
}

/** One of our own sprite sheets. */
export function stockUrl(name: string): string {
  return `/artwork/${name}`;
}

function queryFor(chosen: readonly string[] = [], as?: string): string {
  const pairs = [...chosen.map((name) => ['revision', name]), ...(as ? [['as', as]] : [])];
  return pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : '';
}

export class ProjectApi {
  /** Where its routes are. */
  readonly base: string;
  /** By the name that a mesh gives. `editor.meshes` fills it in as meshes come. */
  readonly meshTextureVersions = new Map<string, string>();

  constructor(readonly project: string) {
    this.base = `/api/projects/${encodeURIComponent(project)}`;
  }

  /** On a network that has gone without a word, a request would otherwise hang for minutes. */
  async info(): Promise<ProjectInfo> {
    return (await send(this.base, { signal: AbortSignal.timeout(INFO_PATIENCE_MS) })).json() as Promise<ProjectInfo>;
  }

  textureUrl({ name, version }: TextureInfo): string {
    return this.#fileUrl('textures', name, version);
  }

  meshUrl({ name, version }: MeshInfo): string {
    return this.#fileUrl('meshes', name, version);
  }

  texturesOfMeshUrl({ name }: MeshInfo): string {
    return this.#fileUrl('textures-of-mesh', name);
  }

  /** For a texture as a mesh spells it. It answers 404 if the project lacks it. */
  meshTextureUrl(name: string): string {
    return this.#fileUrl('mesh-textures', name.replaceAll('\\', '/'), this.meshTextureVersions.get(name));
  }

  async addTexture(name: string, content: Blob): Promise<void> {
    await send(this.#fileUrl('textures', name), {
      method: 'PUT',
      headers: { 'Content-Type': 'application/octet-stream' },
      body: content,
    });
  }

  async addStockTexture(name: string): Promise<void> {
    await this.addTexture(name, await (await send(stockUrl(name))).blob());
  }

  async accept(acceptance: Acceptance): Promise<void> {
    await call(`${this.base}/accept`, acceptance);
  }

  saveCase(name: string, text: string, replace: boolean): Promise<SavedCase> {
    return call(`${this.base}/cases`, { name, text, replace });
  }

  async locate(spots: readonly Spot[]): Promise<Location[]> {
    const bare = spots.map(({ origin, entity, field }) => ({ origin, entity, field }));
    return (await call<{ locations: Location[] }>(`${this.base}/locations`, { spots: bare })).locations;
  }

  /** It answers when the import has ended. The status has its progress. */
  import(vessel: string): Promise<ImportReport> {
    return call(`${this.base}/import`, { vessel });
  }

  /** Here and below, `chosen` names the revisions to take. Without it, all are taken. */
  previewExport(chosen?: readonly string[]): Promise<ExportOffer> {
    return call(`${this.base}/export${queryFor(chosen)}`);
  }

  export(fingerprint: string, chosen?: readonly string[], commit?: CommitWish): Promise<Exported> {
    return call(`${this.base}/export${queryFor(chosen)}`, { fingerprint, commit });
  }

  async patch(message: string, chosen: readonly string[] = []): Promise<Blob> {
    const query = new URLSearchParams([['message', message], ...chosen.map((name) => ['revision', name])]);
    return (await send(`${this.base}/patch?${query}`)).blob();
  }

  /** With `as`, the one chosen revision is built under that name, and `flatten` paints its mends into its backgrounds. */
  async zip(chosen?: readonly string[], as?: string, flatten = false): Promise<Blob> {
    return (await send(`${this.base}/zip${queryFor(chosen, as)}${as && flatten ? '&flatten' : ''}`)).blob();
  }

  async cppHeader(revision: string): Promise<Blob> {
    return (await send(`${this.base}/cpp${queryFor([revision])}`)).blob();
  }

  async excerpts(revision: Id, entities: readonly Id[]): Promise<Excerpt[]> {
    return (await call<{ excerpts: Excerpt[] }>(`${this.base}/excerpts`, { revision, entities })).excerpts;
  }

  #fileUrl(route: string, name: string, version?: string): string {
    const query = version === undefined ? '' : `?${new URLSearchParams({ version })}`;
    return `${this.base}/${route}/${name.split('/').map(encodeURIComponent).join('/')}${query}`;
  }
}
