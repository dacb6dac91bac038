// Only `meshes.svelte.ts` imports this, and only when a mesh is asked for, so that 2D panels go without the reader.
import { fetchTexture } from '$lib/collab/offline/textures';
import { meshOrFault } from '$lib/formats/msh';
import type { MeshFile, MeshInfo } from '$lib/model/cockpit/mesh';
import type { ProjectApi } from './api';

/** Returns `known` itself if nothing has changed. Throws if the server is away and the browser has no copy. */
export async function fetchMesh(api: ProjectApi, info: MeshInfo, known: MeshFile | undefined): Promise<MeshFile> {
  const isSame = known?.version === info.version;
  const [contents, listing] = await Promise.all([
    isSame ? known : fetchTexture(api.meshUrl(info)).then(meshOrFault),
    fetchTexture(api.texturesOfMeshUrl(info)),
  ]);
  const { found } = JSON.parse(new TextDecoder().decode(listing)) as Pick<MeshFile, 'found'>;
  return isSame && JSON.stringify(found) === JSON.stringify(known.found) ? known : { ...info, ...contents, found };
}
