import { LETTERING_FAMILY } from '$lib/kinds/lettering';
import type { Id } from '$lib/model/ids';
import { isMend, paintedLayout } from '$lib/model/mends';
import type { Model } from '$lib/model/model';
import { intersection, rectOf, type Rect } from '$lib/model/placement';
import type { Resolution } from '$lib/model/resolution';
import type { Textures } from '$lib/model/textures';

/** The picture leaves the editor, so it has colours of its own, which show on grey. */
const INKS = { added: '#4dff91', moved: '#ffd23f', removed: '#ff7a70' };
const TAG_PX = 15;
/** How many rows above and below its outline a name tries, to keep clear of the others. The nearest are left for lettering. */
const TAG_ROWS = 8;

/** Something to paint in at `to`, or to paint out at `from`. */
export interface GuideMark {
  readonly change: keyof typeof INKS;
  readonly name: string;
  readonly from?: Rect;
  readonly to?: Rect;
}

/** How a panel's layout differs from the one that its artwork shows. */
export function guideMarks(model: Model, revision: Id, panel: Id, textures: Textures): GuideMark[] {
  const placesIn = (view: Resolution): Map<Id, { name: string; rect: Rect }> => {
    const objects = view.objectsOf(panel).filter((object) => !isMend(object));
    return new Map(objects.map((object) => [object.id, { name: object.name, rect: rectOf(object, textures) }]));
  };
  const [before, after] = [placesIn(paintedLayout(model, revision, panel)), placesIn(model.resolve(revision))];
  return [...new Map([...before, ...after])].flatMap(([id, { name }]): GuideMark[] => {
    const [from, to] = [before.get(id)?.rect, after.get(id)?.rect];
    if (JSON.stringify(from) === JSON.stringify(to)) return [];
    return [{ change: from && to ? 'moved' : to ? 'added' : 'removed', name, from, to }];
  });
}

function tagSpot(rect: Rect, width: number, extent: Rect, taken: readonly Rect[]): Rect {
  const x = Math.round(Math.max(0, Math.min(extent.width - width, rect.x + (rect.width - width) / 2)));
  const spots = Array.from({ length: TAG_ROWS }, (_, row) => [
    rect.y + rect.height + TAG_PX + row * (TAG_PX + 1),
    rect.y - (row + 3) * (TAG_PX + 1),
  ])
    .flat()
    .map((y) => ({ x, y, width, height: TAG_PX }))
    .filter(({ y }) => y >= 0 && y + TAG_PX <= extent.height);
  return spots.find((spot) => !taken.some((other) => intersection(spot, other))) ?? spots[0] ?? { ...rect, x, width };
}

/** Outlines lie just outside what they mark: solid where something now is, and dashed where it was. */
export function paintGuide(context: CanvasRenderingContext2D, marks: readonly GuideMark[], extent: Rect): void {
  const places = marks.flatMap(({ change, name, from, to }) => [
    ...(from ? [{ change, rect: from, isOld: true, text: to ? `${name} was here` : `${name} removed` }] : []),
    ...(to
      ? [{ change, rect: to, isOld: false, text: `${name} ${change} ${from ? 'to' : 'at'} ${to.x}, ${to.y}` }]
      : []),
  ]);
  const taken = places.map(({ rect }) => rect).filter(({ width, height }) => Math.max(width, height) < 10 * TAG_PX);
  context.save();
  context.font = `500 12px ${LETTERING_FAMILY}, sans-serif`;
  const tagged = places.map((place) => {
    const tag = tagSpot(place.rect, Math.ceil(context.measureText(place.text).width) + 8, extent, taken);
    taken.push(tag);
    return { ...place, tag };
  });
  for (const { change, rect, isOld, tag } of tagged) {
    const middle = Math.floor(rect.x + rect.width / 2);
    const [top, bottom] = tag.y > rect.y ? [rect.y + rect.height, tag.y] : [tag.y + tag.height, rect.y];
    context.strokeStyle = context.fillStyle = INKS[change];
    context.lineWidth = 2;
    context.setLineDash(isOld ? [5, 3] : []);
    context.strokeRect(rect.x - 1, rect.y - 1, rect.width + 2, rect.height + 2);
    context.fillRect(middle, top, 1, bottom - top);
  }
  for (const { change, text, tag } of tagged) {
    context.fillStyle = '#000000';
    context.fillRect(tag.x, tag.y, tag.width, tag.height);
    context.fillStyle = INKS[change];
    context.fillText(text, tag.x + 4, tag.y + TAG_PX - 3);
  }
  context.restore();
}
