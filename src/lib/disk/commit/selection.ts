// Which files a commit takes, and which it removes.
import { dirname, join, resolve } from 'node:path';
import { textureUses } from '$lib/model/texture-uses';
import { foldPath } from '$lib/model/textures';
import { listedInShort } from '$lib/model/words';
import type { ExportPlan } from '$lib/project/export';
import { joinPath } from '$lib/project/folder';
import { filesOf } from '$lib/project/load';
import type { Project } from '$lib/project/project';
import { SETTINGS_FILE } from '$lib/project/settings';
import type { Source } from '$lib/project/sources';
import { texturePath } from '$lib/project/texture-files';
import { usedMeshFiles } from '$lib/project/used-meshes';
import { ownStatOf, realPath, wayTo } from '../files';
import { SUBMODULE, type Tree } from './tree';

/** All paths are below the project's folder, and spelt as git has them. */
export interface Selection {
  /** The panel files and the settings, as the export leaves them. */
  readonly texts: ReadonlyMap<string, Uint8Array>;
  /** Taken from the disk. Meshes are among them. */
  readonly textures: readonly string[];
  readonly removed: readonly string[];
  /** What is left out, and why. */
  readonly notes: readonly string[];
}

/** What a revision reads, and what export has built. Any other TOML in the folder is someone else's. */
function panelFilesOf({ settings, snapshot: { model, sources } }: Project): Map<string, Source> {
  const read = new Set([...model.revisions.keys()].flatMap((id) => filesOf(model, id)));
  const ours = [...sources.values()].filter(({ path, generatedFrom }) => read.has(path) || generatedFrom);
  return new Map(ours.map((source) => [joinPath(settings.panelRoot, source.path), source]));
}

function texturesOf({ folder, settings, textures, snapshot }: Project): string[] {
  const used = [...textureUses(snapshot.model, textures).keys()].filter(({ fault }) => !fault);
  return used.flatMap((info) => texturePath(folder, settings, info) ?? []);
}

function meshFilesOf(project: Project): string[] {
  return usedMeshFiles(project, project.snapshot.model.revisions.values());
}

export function pathsOf(project: Project): string[] {
  const settings = project.folder.stat(SETTINGS_FILE) ? [SETTINGS_FILE] : [];
  return [...panelFilesOf(project).keys(), ...texturesOf(project), ...meshFilesOf(project), ...settings];
}

/** The folders that a path is in, from the innermost to the top, which is `''`. */
export function foldersAbove(path: string): string[] {
  const folder = dirname(path);
  return folder === '.' ? [''] : [folder, ...foldersAbove(folder)];
}

/** `parent` is the project in `tree`, and `sparse` has the paths that git keeps off the disk on purpose. */
export function select(
  root: string,
  { result, changes }: ExportPlan,
  parent: Project,
  tree: Tree,
  sparse: ReadonlySet<string>,
): Selection {
  const spellings = new Map([...tree.keys()].map((path) => [foldPath(path), path]));
  const asGitHasIt = (path: string): string => {
    const real = realPath(resolve(root, path));
    const way = wayTo(root, real);
    // On Windows, the disk and git can have one file in different letter cases.
    const known = tree.has(way) ? undefined : spellings.get(foldPath(way));
    return known !== undefined && realPath(resolve(root, known)) === real ? known : way;
  };
  const notes = new Set<string>();
  const isInThisRepository = (path: string): boolean => {
    const other = foldersAbove(path).find(
      (folder) => folder !== '' && (tree.get(folder)?.mode === SUBMODULE || ownStatOf(join(root, folder, '.git'))),
    );
    if (other !== undefined) notes.add(`${other} is a repository of its own, so its files are left out.`);
    return other === undefined;
  };

  const panelFiles = panelFilesOf(result);
  const texts = new Map<string, Uint8Array>();
  for (const [path, source] of panelFiles) {
    if (!source.generatedFrom && source.fault) notes.add(`${path} cannot be read, so it is left out.`);
    else texts.set(asGitHasIt(path), source.bytes);
  }
  if (result.folder.stat(SETTINGS_FILE)) texts.set(asGitHasIt(SETTINGS_FILE), result.folder.read(SETTINGS_FILE));

  // A checkout is also an installation, whose own meshes and textures are not the project's to publish.
  const isOurs = (path: string): boolean =>
    !result.settings.isCheckout || tree.has(path) || /(^|\/)ProjectApollo\//i.test(path);
  const meshFiles = meshFilesOf(result).map(asGitHasIt);
  const others = meshFiles.filter((path) => !isOurs(path));
  if (others.length > 0)
    notes.add(
      `new files outside the ProjectApollo folders count as Orbiter’s own, and are left out: ${listedInShort(others)}.`,
    );

  const removedByExport = new Set(changes.filter(({ after }) => !after).map(({ path }) => path));
  const isGone = (path: string): boolean =>
    !panelFiles.has(path) && !sparse.has(path) && (removedByExport.has(path) || !ownStatOf(join(root, path)));
  return {
    texts: new Map([...texts].filter(([path]) => isInThisRepository(path))),
    textures: [...new Set([...texturesOf(result).map(asGitHasIt), ...meshFiles.filter(isOurs)])].filter(
      isInThisRepository,
    ),
    removed: pathsOf(parent).filter(isGone),
    notes: [...notes],
  };
}
