import { resolve } from 'node:path';
import { foldPath, Textures, type TextureInfo } from '$lib/model/textures';
import { joinPath } from '$lib/project/folder';
import type { Project } from '$lib/project/project';
import { texturePath } from '$lib/project/texture-files';
import { realPath, wayTo } from './files';
import { GitFailure, itemsOf, runGit } from './repository';

/** The names of the textures that git ignores and does not track. None without git, or outside a repository. */
export async function findIgnoredTextures(root: string, project: Project): Promise<Set<string>> {
  const { folder, settings, textures, snapshot } = project;
  const first = [...snapshot.model.revisions.values()].find(({ isRoot }) => isRoot);
  if (textures.all.length === 0) return new Set();
  const asGitHasIt = (path: string): string => wayTo(root, realPath(resolve(root, path))) || '.';
  const entries = first ? [asGitHasIt(joinPath(settings.panelRoot, first.file))] : [];
  const asked = [...settings.textureDirs.map(asGitHasIt), ...entries];
  const listing = await runGit(root, ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--', ...asked])
    .then(itemsOf)
    .catch((error: unknown) => {
      if (error instanceof GitFailure) return [];
      throw error;
    });
  const ignored = new Set(listing.map(foldPath));
  const isIgnored = (path: string | undefined): boolean =>
    path !== undefined && ignored.has(foldPath(asGitHasIt(path)));
  // A project that is ignored as a whole is not kept in this repository, and only happens to lie inside it.
  if (ignored.size === 0 || entries.some(isIgnored)) return new Set();
  return new Set(textures.all.filter((info) => isIgnored(texturePath(folder, settings, info))).map(({ name }) => name));
}

export function markIgnored({ all }: Textures, ignored: ReadonlySet<string>): Textures {
  return new Textures(all.map((info): TextureInfo => (ignored.has(info.name) ? { ...info, isIgnored: true } : info)));
}
