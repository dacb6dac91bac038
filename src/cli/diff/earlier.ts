import { createHash } from 'node:crypto';
import { catalog } from '$lib/catalog';
import type { GitFolder } from '$lib/disk/git-folder';
import { pointedHash } from '$lib/disk/lfs';
import { MAX_FILE_BYTES, MAX_TEXTURE_BYTES } from '$lib/model/limits';
import { foldPath } from '$lib/model/textures';
import { joinPath, ProjectError, type Folder } from '$lib/project/folder';
import { openProject, type Project } from '$lib/project/project';
import { CHECKOUT_MARK, readSettings, type Settings } from '$lib/project/settings';
import { TEXTURE_ENDING, texturePath } from '$lib/project/texture-files';

export interface Earlier {
  readonly project: Project;
  /** Textures that have changed, but whose former picture only Git LFS has. */
  readonly uncompared: readonly string[];
}

function hasGitId(bytes: Uint8Array, id: string): boolean {
  const hash = createHash(id.length === 40 ? 'sha1' : 'sha256');
  return hash.update(`blob ${bytes.length}\0`).update(bytes).digest('hex') === id;
}

/** The commit, with the files in `standIns` taken from other paths on disk. */
function overlaid(commit: GitFolder, now: Project, standIns: ReadonlyMap<string, string>): Folder {
  const from = (path: string): [Folder, string] => {
    const standIn = standIns.get(path);
    return standIn === undefined ? [commit, path] : [now.folder, standIn];
  };
  return {
    // Otherwise a commit from before the first panel would have the whole simulator searched for some.
    isDirectory: (path) => (path === CHECKOUT_MARK && now.settings.isCheckout) || commit.isDirectory(path),
    list(directory) {
      const start = directory && `${directory}/`;
      const more = [...standIns.keys()].filter((path) => path.startsWith(start));
      return [...new Set([...commit.list(directory), ...more.map((path) => path.slice(start.length))])].sort();
    },
    stat(path) {
      const [folder, there] = from(path);
      return folder.stat(there);
    },
    read(path) {
      const [folder, there] = from(path);
      return folder.read(there);
    },
    write: () => commit.write(),
  };
}

/**
 * The textures for which the disk's file serves: those that are the same, those that git ignores, and those that Git
 * LFS keeps. They have the disk's version, so a version that differs means a repainted texture.
 */
function findStandIns(
  commit: GitFolder,
  { textureDirs }: Settings,
  now: Project,
): { standIns: Map<string, string>; uncompared: string[] } {
  const onDisk = (name: string): string | undefined => {
    const info = now.textures.find(name);
    return info && info.fault?.code !== 'too-large' ? texturePath(now.folder, now.settings, info) : undefined;
  };
  const standIns = new Map<string, string>();
  const uncompared: string[] = [];
  const committed = textureDirs
    .flatMap((directory) => commit.list(directory).map((name) => ({ name, path: joinPath(directory, name) })))
    .filter(({ name }) => TEXTURE_ENDING.test(name));

  const differing = committed.filter(({ name, path }) => {
    const [file, stat] = [onDisk(name), commit.stat(path)];
    if (!file || (stat && !hasGitId(now.folder.read(file), stat.version))) return true;
    standIns.set(path, file);
    return false;
  });
  const readable = differing.filter(({ path }) => (commit.stat(path)?.size ?? Infinity) <= MAX_TEXTURE_BYTES);
  commit.preload(readable.map(({ path }) => path));
  for (const { name, path } of readable) {
    const [file, hash] = [onDisk(name), pointedHash(commit.read(path))];
    if (!file || !hash) continue;
    standIns.set(path, file);
    const bytes = now.folder.read(file);
    if ((pointedHash(bytes) ?? createHash('sha256').update(bytes).digest('hex')) !== hash) uncompared.push(name);
  }

  const names = new Set(committed.map(({ name }) => foldPath(name)));
  for (const { name } of now.textures.all) {
    const file = TEXTURE_ENDING.test(name) && !names.has(foldPath(name)) && onDisk(name);
    if (file) standIns.set(joinPath(textureDirs[0] ?? '', name), file);
  }
  return { standIns, uncompared };
}

/** The project as a commit has it, in the ids of the present one. */
export function openEarlier(commit: GitFolder, ref: string, now: Project): Earlier {
  try {
    const settings = readSettings(overlaid(commit, now, new Map()));
    const files = commit.list(settings.panelRoot).map((path) => joinPath(settings.panelRoot, path));
    commit.preload(files.filter((path) => /\.toml$/i.test(path) && (commit.stat(path)?.size ?? 0) <= MAX_FILE_BYTES));
    const { standIns, uncompared } = findStandIns(commit, settings, now);
    const known = { models: [now.snapshot.model], textures: now.textures };
    return { project: openProject(overlaid(commit, now, standIns), catalog, known), uncompared };
  } catch (error) {
    throw error instanceof ProjectError ? new ProjectError(`At ${ref}: ${error.message}`) : error;
  }
}
