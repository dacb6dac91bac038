import { createRequire } from 'node:module';
import { catalog } from '$lib/catalog';
import { ImageError } from '$lib/formats/image/image';
import { LETTERING_FAMILY } from '$lib/kinds/lettering';
import type { Entity } from '$lib/model/entity';
import { obtain } from '$lib/model/maps';
import { rectOf, type Rect } from '$lib/model/placement';
import type { Resolution } from '$lib/model/resolution';
import type { Project } from '$lib/project/project';
import { texturePath } from '$lib/project/texture-files';
import { decodeArtwork } from '$lib/render/decode';
import { byDrawingOrder, defaultState, figureOf, type Artwork } from '$lib/render/figure';
import { paintGuide, type GuideMark } from '$lib/render/guide';
import { paintBackground, paintFigure, type Pictures } from '$lib/render/paint';
import type { Supplies } from '$lib/runtime/supplies';
import { createCanvas, GlobalFonts, ImageData, type Canvas } from '@napi-rs/canvas';
import { conditionsAtRest, suppliesForPanel } from './at-rest';

GlobalFonts.registerFromPath(
  createRequire(import.meta.url).resolve('@fontsource/jost/files/jost-latin-500-normal.woff2'),
  LETTERING_FAMILY,
);

/** The texture on a canvas, or why it cannot be drawn. */
function loadArtwork({ folder, settings, textures }: Project, { texture, colorKey }: Artwork): Canvas | string {
  const info = textures.find(texture);
  if (info?.fault) return `The texture "${texture}" cannot be drawn. ${info.fault.message}`;
  const path = info && texturePath(folder, settings, info);
  if (!path) return `The texture "${texture}" does not exist.`;
  try {
    const { data, width, height } = decodeArtwork(folder.read(path), colorKey);
    const canvas = createCanvas(width, height);
    canvas.getContext('2d').putImageData(new ImageData(data, width, height), 0, 0);
    return canvas;
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
    return `The texture "${texture}" cannot be drawn. ${error.message}`;
  }
}

/** Decodes each texture once, also where two readings of a project have the same file. */
export class Artworks {
  readonly #loaded = new Map<string, Canvas | string>();

  /** A sentence for each texture that had to be left out. */
  get undrawn(): string[] {
    return [...new Set([...this.#loaded.values()].filter((item) => typeof item === 'string'))];
  }

  of(project: Project): Pictures {
    return (artwork) => {
      const key = JSON.stringify([artwork, project.textures.find(artwork.texture)?.version]);
      const canvas = obtain(this.#loaded, key, () => loadArtwork(project, artwork));
      return typeof canvas === 'string' ? undefined : (canvas as unknown as CanvasImageSource);
    };
  }
}

export type Painter = (context: CanvasRenderingContext2D) => void;

/** The part of what `paint` draws that lies in `region`. */
export function painted({ x, y, width, height }: Rect, paint: Painter): Canvas {
  const canvas = createCanvas(width, height);
  // The native canvas has the browser's drawing calls, under types of its own.
  const context = canvas.getContext('2d') as unknown as CanvasRenderingContext2D;
  context.imageSmoothingEnabled = false;
  context.translate(-x, -y);
  paint(context);
  return canvas;
}

export function extentOf({ textures }: Project, panel: Entity): Rect {
  return { ...rectOf(panel, textures), x: 0, y: 0 };
}

/** Paints a panel at 1:1 in its default states. */
export function panelPainter(
  project: Project,
  view: Resolution,
  panel: Entity,
  artworks: Artworks,
  supplies?: Supplies,
): Painter {
  const pictures = artworks.of(project);
  const conditions = conditionsAtRest(view, panel, supplies);
  return (context) => {
    paintBackground(context, conditions.asShown(panel), extentOf(project, panel), pictures);
    const figures = view
      .objectsOf(panel.id)
      .filter(({ id }) => !conditions.hidden.has(id))
      .map((entity) => figureOf(view, entity, project.textures, catalog));
    for (const figure of figures.sort(byDrawingOrder)) paintFigure(context, figure, defaultState(figure), pictures);
  };
}

/** A whole panel, and a sentence for each texture that had to be left out. */
export async function picturePanel(
  project: Project,
  view: Resolution,
  panel: Entity,
  guide: readonly GuideMark[] = [],
): Promise<{ png: Uint8Array; undrawn: string[] }> {
  const artworks = new Artworks();
  const extent = extentOf(project, panel);
  const paint = panelPainter(project, view, panel, artworks, await suppliesForPanel(project, view, panel));
  const canvas = painted(extent, (context) => {
    paint(context);
    paintGuide(context, guide, extent);
  });
  return { png: canvas.toBuffer('image/png'), undrawn: artworks.undrawn };
}
