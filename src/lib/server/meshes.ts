import { findMesh, type MeshTexture } from '$lib/model/cockpit/mesh';
import { largerThan, MAX_TEXTURE_BYTES } from '$lib/model/limits';
import type { Project } from '$lib/project/project';
import { Refusal } from './refusal';

const noMesh = (name: string): Refusal => new Refusal(404, `There is no mesh "${name}".`);

export function meshBytes({ folder, meshes }: Project, name: string): Uint8Array {
  const info = findMesh(meshes.all, name);
  if (!info) throw noMesh(name);
  if (info.fault) throw new Refusal(413, info.fault.message);
  return folder.read(info.path);
}

/** Those that the mesh names and the project has. */
export function texturesOfMesh({ meshes }: Project, name: string): readonly MeshTexture[] {
  const file = meshes.open(name);
  if (!file) throw noMesh(name);
  return file.found ?? [];
}

export function meshTextureBytes({ folder, meshes }: Project, name: string): Uint8Array {
  const path = meshes.findTexture(name)?.path;
  if (path === undefined) throw new Refusal(404, `There is no texture "${name}".`);
  if ((folder.stat(path)?.size ?? 0) > MAX_TEXTURE_BYTES) throw new Refusal(413, largerThan(MAX_TEXTURE_BYTES));
  return folder.read(path);
}
