import { boundsOf, grown, intersection, type Rect } from '$lib/model/placement';
import { counted } from '$lib/model/words';
import { Artworks, painted, type Painter } from '../picture';
import { cropsAround, type Cluster } from './crops';
import { pictureFile } from './out-folder';
import type { Chapter, Picture } from '$lib/project/review/review';
import { panelScenes, textureScenes, type Mark, type Painters, type Scene } from './scenes';

/** As in src/app.css. */
const COLORS = { added: '#62cf8c', changed: '#e9b64f', removed: '#f4766f' } as const;
const BACKDROP = '#1f1f21';
const MAX_PICTURES_OF_CHAPTER = 60;
/** An object that has moved less than this has both of its places in one crop. */
const NEAR_MOVE_PX = 400;

export interface Drawn {
  readonly pictures: Map<Chapter, Picture[]>;
  readonly files: Map<string, Uint8Array>;
  readonly notes: string[];
}

function outline(context: CanvasRenderingContext2D, rect: Rect, color: string, isHere: boolean): void {
  // Outside the thing itself, so that it hides none of it, and edged, so that it shows on any artwork.
  const { x, y, width, height } = grown(rect, 3);
  context.setLineDash(isHere ? [] : [5, 5]);
  for (const [strokeStyle, lineWidth] of [['#000000a0', 4] as const, [color, 2] as const]) {
    Object.assign(context, { strokeStyle, lineWidth });
    context.strokeRect(x, y, width, height);
  }
}

function draw(scene: Scene, side: 'before' | 'after', crop: Rect, paint?: Painter): Uint8Array | undefined {
  if (!paint) return undefined;
  return painted(crop, (context) => {
    context.fillStyle = BACKDROP;
    context.fillRect(crop.x, crop.y, crop.width, crop.height);
    paint(context);
    for (const mark of scene.marks) {
      const [here, there] = [mark[side], mark[side === 'before' ? 'after' : 'before']];
      // After a nudge, a second outline would only blur the first.
      const isApart = there && (!here || !intersection(here, there));
      if (isApart) outline(context, there, COLORS[mark.change], false);
      if (here) outline(context, here, COLORS[mark.change], true);
    }
  }).toBuffer('image/png');
}

function placesOf(mark: Mark): Cluster<Mark>[] {
  const rects = [mark.before, mark.after].filter((rect) => rect !== undefined);
  const both = boundsOf(rects);
  const isNear = both && rects.every((rect) => both.width - rect.width + both.height - rect.height < NEAR_MOVE_PX);
  return (isNear ? [both] : rects).map((rect) => ({ rect, items: [mark] }));
}

export async function drawPictures(chapters: readonly Chapter[]): Promise<Drawn> {
  const artworks = new Artworks();
  const { pictures, files, notes }: Drawn = { pictures: new Map(), files: new Map(), notes: [] };
  let [count, leftOut] = [0, 0];
  for (const chapter of chapters) {
    const { comparison, told } = chapter;
    if (!comparison) continue;
    const scenes = [...textureScenes(comparison, told, artworks), ...panelScenes(comparison, told, artworks)];
    const crops = scenes.flatMap((scene) =>
      cropsAround(scene.marks.flatMap(placesOf), scene.extent).map((crop) => ({ scene, ...crop })),
    );
    leftOut += Math.max(0, crops.length - MAX_PICTURES_OF_CHAPTER);
    const [shown, painters] = [crops.slice(0, MAX_PICTURES_OF_CHAPTER), new Map<Scene, Painters>()];
    for (const scene of new Set(shown.map((crop) => crop.scene))) painters.set(scene, await scene.painters());
    const drawn = shown.map(({ scene, rect, items }): Picture => {
      count++;
      const [before, after] = (['before', 'after'] as const).map((side) => {
        const [file, png] = [
          pictureFile(count, scene.name, side),
          draw(scene, side, rect, painters.get(scene)?.[side]),
        ];
        if (png) files.set(file, png);
        return png && file;
      });
      const shows = [...new Set(items.flatMap(({ name }) => name ?? []))];
      return { of: scene.of, name: scene.name, rect, shows, before, after };
    });
    pictures.set(chapter, drawn);
  }
  if (leftOut > 0)
    notes.push(
      `A mission has at most ${MAX_PICTURES_OF_CHAPTER} pictures, which leaves out ${counted(leftOut, 'place')}.`,
    );
  return { pictures, files, notes: [...notes, ...artworks.undrawn] };
}
