// Only `meshes.svelte.ts` imports this, and only when a mesh is asked for, so that 2D panels go without the reader.
import { statusOf } from '$lib/collab/connection';
import { fetchTexture } from '$lib/collab/offline/textures';
import { meshOrFault } from '$lib/formats/msh';
import type { MeshFault, MeshFile, MeshInfo } from '$lib/model/cockpit/mesh';
import type { ProjectApi } from './api';

const UNREADABLE: MeshFault = {
  code: 'bad-mesh',
  line: 1,
  message: 'The server cannot read the file.',
  remedy: 'Check its permissions, and load the page again.',
};

/** Returns `known` itself if nothing has changed. Throws if the server is away and the browser has no copy. */
export async function fetchMesh(api: ProjectApi, info: MeshInfo, known: MeshFile | undefined): Promise<MeshFile> {
  const isSame = known?.version === info.version;
  const unlessAway = (error: Error): Pick<MeshFile, 'fault'> => {
    if (statusOf(error) === 422) return { fault: UNREADABLE };
    throw error;
  };
  const [contents, listing] = await Promise.all([
    isSame ? known : fetchTexture(api.meshUrl(info)).then(meshOrFault, unlessAway),
    fetchTexture(api.texturesOfMeshUrl(info)),
  ]);
  const { found } = JSON.parse(new TextDecoder().decode(listing)) as Pick<MeshFile, 'found'>;
  return isSame && JSON.stringify(found) === JSON.stringify(known.found) ? known : { ...info, ...contents, found };
}
