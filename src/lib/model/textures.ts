/** What a texture's header says. */
export interface TextureInfo {
  /** The path below its texture folder, in the letter case that it has on disk. */
  readonly name: string;
  /** Changes whenever the file does. */
  readonly version: string;
  readonly width: number;
  readonly height: number;
  /** Git ignores the file, and does not track it. Only `check` and the editor ask. */
  readonly isIgnored?: boolean;
  readonly fault?: { readonly code: 'bad-texture' | 'too-large'; readonly message: string };
}

/** A path as Windows compares it: any letter case, either slash. */
export function foldPath(path: string): string {
  const parts = path.normalize('NFC').toLowerCase().split(/[\\/]/);
  return parts.filter((part) => part !== '' && part !== '.').join('/');
}

export class Textures {
  readonly #byName = new Map<string, TextureInfo>();

  /** Of two with the same name, the first counts. */
  constructor(readonly all: readonly TextureInfo[] = []) {
    for (const info of all) if (!this.#byName.has(foldPath(info.name))) this.#byName.set(foldPath(info.name), info);
  }

  find(name: string | undefined): TextureInfo | undefined {
    return name === undefined ? undefined : (this.#byName.get(name) ?? this.#byName.get(foldPath(name)));
  }
}
