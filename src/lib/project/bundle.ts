import { DEFINITION_TYPES } from '$lib/model/ids';
import { textureFieldsOf } from '$lib/model/placement';
import type { Revision } from '$lib/model/revisions';
import { joinPath } from './folder';
import { filesOf } from './load';
import { indexPathOf, missionIndex } from './mission-index';
import type { Project } from './project';
import { SETTINGS_FILE } from './settings';
import { texturePath } from './texture-files';
import { usedMeshFiles } from './used-meshes';

/** The textures and meshes that some revisions use, by path below the project's folder. */
export function usedArtwork(project: Project, revisions: readonly Revision[]): Map<string, Uint8Array> {
  const { folder, settings, textures } = project;
  const { model } = project.snapshot;
  const types = ['panel', 'object', ...DEFINITION_TYPES.filter((type) => type !== 'template')] as const;
  const entities = revisions.flatMap(({ id }) => types.flatMap((type) => model.resolve(id).all(type)));
  const used = new Set(entities.flatMap(textureFieldsOf).flatMap(([, name]) => textures.find(name) ?? []));
  const paths = [...used].filter(({ fault }) => !fault).flatMap((info) => texturePath(folder, settings, info) ?? []);
  return new Map([...paths, ...usedMeshFiles(project, revisions)].map((path) => [path, folder.read(path)]));
}

/** All that some revisions need to be opened or flown elsewhere, by path below the project's folder. */
export function bundle(project: Project, revisions: readonly Revision[]): Map<string, Uint8Array> {
  const { folder, settings, snapshot } = project;
  const { model, sources } = snapshot;
  if (revisions.length === 0) return new Map();
  const own = new Set(revisions.flatMap(({ lineage }) => lineage.flatMap((id) => filesOf(model, id))));
  const built = new Set(revisions.filter(({ isRoot }) => !isRoot).map(({ file }) => file));
  const files = new Map<string, Uint8Array>();
  for (const { path, bytes, generatedFrom } of sources.values()) {
    if (own.has(path) || built.has(generatedFrom ?? '')) files.set(joinPath(settings.panelRoot, path), bytes);
  }
  // The project's own index may name builds that stay behind.
  for (const root of revisions.filter(({ isRoot }) => isRoot)) {
    const index = missionIndex(snapshot, root, { among: revisions });
    if (index) files.set(joinPath(settings.panelRoot, indexPathOf(root)), new TextEncoder().encode(index));
  }
  if (folder.stat(SETTINGS_FILE)) files.set(SETTINGS_FILE, folder.read(SETTINGS_FILE));
  return new Map([...files, ...usedArtwork(project, revisions)]);
}
