import { join, relative } from 'node:path';
import { isInside } from '$lib/disk/folder';
import { foldPath } from '$lib/model/textures';
import type { Project } from '$lib/project/project';
import { SETTINGS_FILE } from '$lib/project/settings';
import { watch } from 'chokidar';
import { log } from './operations/log';

/** A pull or a branch switch writes many files, and only their state at the end means anything. */
const QUIET_MS = 300;

/** Paths below the project's folder. */
export interface Watched {
  /** With all that is in them. */
  readonly folders: readonly string[];
  /** In any letter case. A checkout has too many textures to watch them all. */
  readonly files: readonly string[];
}

export function watchedOf({ settings, meshes }: Project): Watched {
  return { folders: [settings.panelRoot, ...settings.textureDirs, ...settings.meshDirs], files: meshes.texturePlaces };
}

/** Calls back when a project's files have changed and are quiet again. Returns the function that stops watching. */
export function watchProject(root: string, { folders, files }: Watched, onQuiet: () => void): () => void {
  const watched = [...folders, SETTINGS_FILE].map((path) => join(root, path));
  const onTheWay = new Set(
    files.flatMap((file) => file.split('/').map((_, at, parts) => parts.slice(0, at + 1).join('/'))),
  );
  // A checkout has thousands of other files. The folders above ours are watched because ours may not exist yet.
  const matters = (path: string): boolean =>
    !/[\\/](\.|node_modules([\\/]|$))/.test(path.slice(root.length)) &&
    (watched.some((ours) => isInside(ours, path) || isInside(path, ours)) ||
      onTheWay.has(foldPath(relative(root, path))));

  let timer: NodeJS.Timeout | undefined;
  const postpone = (): void => {
    clearTimeout(timer);
    timer = setTimeout(onQuiet, QUIET_MS);
  };
  const watcher = watch(root, { ignoreInitial: true, followSymlinks: false, ignored: (path) => !matters(path) })
    .on('all', postpone)
    // Whatever changed while the watcher was starting has no event of its own.
    .on('ready', postpone)
    .on('error', (error) =>
      log.warn(`Changes in ${root} may go unnoticed until the next export: ${(error as Error).message}`),
    );
  return () => {
    clearTimeout(timer);
    void watcher.close();
  };
}
