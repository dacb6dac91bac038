import type { Artwork } from '$lib/render/figure';
import type { DecodeReply, DecodeRequest } from './decode.worker';

/** About eight real backgrounds. Past it, the pictures that were used longest ago are decoded again when needed. */
const MAX_KEPT_PIXELS = 48_000_000;
/** Pictures used this recently are on screen, and dropping them would only bring them straight back. */
const IN_USE_MS = 2000;
const RETRY_MS = 2000;
const THUMBNAIL_PX = 128;

interface Slot {
  readonly name: string;
  bitmap?: ImageBitmap;
  isLoading: boolean;
  usedAt: number;
}

let spare: Worker | undefined;

/** A worker cannot start while the page is busy, so the first one is started before the project arrives. */
export function prepareDecoder(): Worker {
  return (spare ??= new Worker(new URL('./decode.worker.ts', import.meta.url), { type: 'module' }));
}

function takeDecoder(): Worker {
  const worker = prepareDecoder();
  spare = undefined;
  return worker;
}

/** Textures, decoded off the main thread. */
export class Pictures {
  readonly #slots = new Map<string, Slot>();
  readonly #listeners = new Set<() => void>();
  readonly #worker = takeDecoder();
  #thumbnails: Pictures | undefined;

  constructor(
    private readonly urlOf: (texture: string) => string | undefined,
    private readonly onFault: (texture: string, reason: string) => void,
    private readonly fitPx?: number,
  ) {
    this.#worker.onmessage = ({ data }: MessageEvent<DecodeReply>) => this.#receive(data);
  }

  get isLoading(): boolean {
    return [...this.#slots.values()].some(({ isLoading }) => isLoading);
  }

  /** The same textures, small. They have a worker of their own, so that the canvas never waits behind a list. */
  get thumbnails(): Pictures {
    return (this.#thumbnails ??= new Pictures(this.urlOf, () => undefined, THUMBNAIL_PX));
  }

  /** The picture if it is ready. Otherwise it is fetched, and the listeners hear when it has come. */
  readonly get = ({ texture, colorKey }: Artwork): ImageBitmap | undefined => {
    const url = this.urlOf(texture);
    if (url === undefined) return undefined;
    const key = colorKey === undefined ? url : `${url} ${colorKey}`;
    const slot = this.#slots.get(key);
    if (slot) {
      slot.usedAt = performance.now();
      return slot.bitmap;
    }
    this.#slots.set(key, { name: texture, isLoading: true, usedAt: performance.now() });
    this.#worker.postMessage({ key, url, colorKey, fitPx: this.fitPx } satisfies DecodeRequest);
    return undefined;
  };

  onLoad(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  close(): void {
    this.#thumbnails?.close();
    this.#worker.terminate();
    this.#listeners.clear();
    for (const { bitmap } of this.#slots.values()) bitmap?.close();
    this.#slots.clear();
  }

  #receive(reply: DecodeReply): void {
    const slot = this.#slots.get(reply.key);
    if (!slot) return;
    const announce = (): void => this.#listeners.forEach((listener) => listener());
    if ('retry' in reply && reply.retry) {
      setTimeout(() => {
        this.#slots.delete(reply.key);
        announce();
      }, RETRY_MS);
      return;
    }
    Object.assign(slot, { isLoading: false, usedAt: performance.now() });
    if ('bitmap' in reply) slot.bitmap = reply.bitmap;
    else this.onFault(slot.name, reply.reason);
    this.#trim();
    announce();
  }

  #trim(): void {
    let pixels = 0;
    for (const [key, { bitmap, usedAt }] of [...this.#slots].sort(([, a], [, b]) => b.usedAt - a.usedAt)) {
      pixels += bitmap ? bitmap.width * bitmap.height : 0;
      if (!bitmap || pixels <= MAX_KEPT_PIXELS || performance.now() - usedAt < IN_USE_MS) continue;
      bitmap.close();
      this.#slots.delete(key);
    }
  }
}
