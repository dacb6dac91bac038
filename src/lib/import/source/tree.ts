import { readdirSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { attempt, DiskFolder } from '$lib/disk/folder';
import { decodeLines } from '$lib/formats/text';
import { inMegabytes, MAX_SOURCE_BYTES } from '$lib/model/limits';
import { groupBy } from '$lib/model/maps';
import { foldPath } from '$lib/model/textures';
import { joinPath, ProjectError } from '$lib/project/folder';

const CODE_FOLDER = 'Orbitersdk/samples/ProjectApollo';
const MISSIONS_FOLDER = 'Missions/ProjectApollo';

/** The files that an import reads. Paths are from the top of the checkout, and match as they do on Windows. */
export class SourceTree {
  readonly files: readonly string[];
  readonly missionFiles: readonly string[];
  readonly #folder: DiskFolder;
  readonly #byName: Map<string, string[]>;

  /** `path` is a checkout, a folder of its code, or any folder with such code somewhere below it. */
  constructor(path: string) {
    const { root } = new DiskFolder(path);
    this.#folder = new DiskFolder(root.replace(/(?<=[\\/])Orbitersdk[\\/]samples[\\/]ProjectApollo(?![^\\/]).*/i, ''));
    // A checkout is also an installation of Orbiter, with thousands of other files.
    const code = this.#folderAt(CODE_FOLDER) ?? '';
    const missions = this.#folderAt(MISSIONS_FOLDER);
    const below = (folder: string): string[] => this.#folder.list(folder).map((file) => joinPath(folder, file));
    this.files = below(code);
    this.missionFiles = missions === undefined ? [] : below(missions).filter((file) => /\.cfg$/i.test(file));
    this.#byName = groupBy(this.files, (file) => foldPath(posix.basename(file)));
  }

  /** The file that `from` means by a path: the one that it leads to, or else the nearest of that name. */
  find(written: string, from: string): string | undefined {
    const path = foldPath(posix.join(posix.dirname(from), foldPath(written)));
    const candidates = this.#byName.get(posix.basename(path)) ?? [];
    const distance = (file: string): number => posix.relative(posix.dirname(from), file).split('/').length;
    return (
      candidates.find((file) => foldPath(file) === path) ?? candidates.toSorted((a, b) => distance(a) - distance(b))[0]
    );
  }

  bytes(file: string): Uint8Array {
    return this.#folder.read(file);
  }

  text(file: string): string {
    if ((this.#folder.stat(file)?.size ?? 0) > MAX_SOURCE_BYTES)
      throw new ProjectError(`${file} is larger than ${inMegabytes(MAX_SOURCE_BYTES)}, the limit for a source file.`);
    return decodeLines(this.bytes(file));
  }

  #folderAt(path: string): string | undefined {
    let found = '';
    for (const part of path.split('/')) {
      const names = attempt('list', found, () => readdirSync(resolve(this.#folder.root, found)));
      const name = names.sort().find((each) => foldPath(each) === foldPath(part));
      if (name === undefined || !this.#folder.isDirectory(joinPath(found, name))) return undefined;
      found = joinPath(found, name);
    }
    return found;
  }
}
