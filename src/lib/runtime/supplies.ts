import type { Image } from '$lib/formats/image/image';
import type { Kind } from '$lib/model/catalog';
import type { Entity } from '$lib/model/entity';
import { obtain } from '$lib/model/maps';
import { textureFieldsOf } from '$lib/model/placement';
import type { Resolution } from '$lib/model/resolution';
import type { TextureInfo, Textures } from '$lib/model/textures';
import type { Engine, SystemKind } from './system-kind';

/** A project's textures as they are now. */
export interface PictureSource {
  readonly textures: Textures;
  decode(info: TextureInfo): Promise<Image> | Image;
}

export interface Picture {
  readonly version: string;
  /** Nothing if it cannot be read. */
  readonly image?: Image;
}

type Loader = NonNullable<SystemKind['engine']>;

function loaderOf(kind: (Kind & Partial<SystemKind>) | undefined): Loader | undefined {
  return kind?.engine;
}

/**
 * What the systems of one project need besides the model: engines, and pictures such as a height map. A run cannot wait,
 * so its owner fetches them beforehand.
 */
export class Supplies {
  readonly #engines = new Map<Loader, Engine>();
  /** By the texture's name. */
  readonly #pictures = new Map<string, Picture>();
  readonly #coming = new Map<Loader | string, Promise<void>>();

  constructor(private readonly source?: PictureSource) {}

  get engines(): Iterable<Engine> {
    return this.#engines.values();
  }

  engineOf(kind: Kind | undefined): Engine | undefined {
    const loader = loaderOf(kind);
    return loader && this.#engines.get(loader);
  }

  pictureOf(name: string): Picture | undefined {
    const info = this.source?.textures.find(name);
    const picture = info && this.#pictures.get(info.name);
    return picture?.version === info?.version ? picture : undefined;
  }

  /** Whether all that this system needs is here. */
  suffice(system: Entity): boolean {
    if (!loaderOf(system.kind)) return true;
    return !!this.engineOf(system.kind) && textureFieldsOf(system).every(([, name]) => this.pictureOf(name)?.image);
  }

  /** It changes with the file of any picture that these systems need, whereupon a run has to load them again. */
  versionsFor(view: Resolution): string {
    const names = view.all('system').flatMap((system) => (loaderOf(system.kind) ? textureFieldsOf(system) : []));
    return names.map(([, name]) => this.source?.textures.find(name)?.version).join();
  }

  /** Nothing, if there is nothing to wait for. It is rejected if an engine does not arrive. */
  fetch(view: Resolution): Promise<unknown> | undefined {
    const waits = view.all('system').flatMap((system) => {
      const loader = loaderOf(system.kind);
      if (!loader) return [];
      return [this.#fetchEngine(loader), ...textureFieldsOf(system).map(([, name]) => this.#fetchPicture(name))];
    });
    return waits.some(Boolean) ? Promise.all(waits) : undefined;
  }

  #fetchEngine(loader: Loader): Promise<void> | undefined {
    if (this.#engines.has(loader)) return undefined;
    return this.#once(loader, async () => void this.#engines.set(loader, await loader()));
  }

  #fetchPicture(name: string): Promise<void> | undefined {
    const { source } = this;
    const info = source?.textures.find(name);
    if (!source || !info || info.fault || this.pictureOf(name)) return undefined;
    const decode = async (): Promise<Image> => source.decode(info);
    return this.#once(`${info.name} ${info.version}`, async () => {
      this.#pictures.set(info.name, { version: info.version, image: await decode().catch(() => undefined) });
    });
  }

  #once(key: Loader | string, work: () => Promise<void>): Promise<void> {
    return obtain(this.#coming, key, () => work().finally(() => this.#coming.delete(key)));
  }
}
