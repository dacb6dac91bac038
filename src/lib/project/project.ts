import type { Catalog } from '$lib/model/catalog';
import type { Surroundings } from '$lib/model/checks/context';
import { checkMechanics } from '$lib/model/checks/mechanics';
import type { Model } from '$lib/model/model';
import type { Textures } from '$lib/model/textures';
import type { Departed } from './departed';
import type { Folder } from './folder';
import { load } from './load';
import { MeshFiles } from './mesh-files';
import { readSettings, type Settings } from './settings';
import type { Snapshot } from './snapshot';
import { readSources, type Sources } from './sources';
import { readTextures } from './texture-files';

/** A folder as it was when it was last read. */
export interface Project {
  readonly folder: Folder;
  readonly settings: Settings;
  readonly textures: Textures;
  readonly meshes: MeshFiles;
  readonly snapshot: Snapshot;
  readonly departed?: Departed;
}

/** What an earlier reading left, so that this one keeps its ids and skips what has not changed. */
export interface Earlier {
  readonly sources?: Sources;
  readonly textures?: Textures;
  readonly models?: readonly Model[];
}

/** Faults in the files become problems. Only a folder or settings that cannot be read throw a `ProjectError`. */
export function openProject(folder: Folder, catalog: Catalog, earlier: Earlier = {}): Project {
  const settings = readSettings(folder);
  const textures = readTextures(folder, settings, earlier.textures);
  const snapshot = load(readSources(folder, settings, earlier.sources), settings, catalog, earlier.models);
  return { folder, settings, textures, meshes: new MeshFiles(folder, settings), snapshot };
}

export function surroundingsOf({ settings, textures, meshes }: Project): Surroundings {
  return { target: settings.target, textures, meshes, checkMechanics };
}
