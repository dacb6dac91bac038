import { catalog } from '$lib/catalog';
import { verbOf, type Difference } from '$lib/model/differences';
import type { Entity } from '$lib/model/entity';
import { MAX_PANEL_SIDE_PX } from '$lib/model/limits';
import { pairEntities } from '$lib/model/pairs';
import { boundsOf, intersection, rectOf, textureNameOf, type Rect } from '$lib/model/placement';
import { defaultState, figureOf } from '$lib/render/figure';
import { paintBackground, paintFigure } from '$lib/render/paint';
import { suppliesForPanel } from '../at-rest';
import { extentOf, painted, panelPainter, type Artworks, type Painter } from '../picture';
import type { Comparison, Side } from '$lib/project/review/comparison';
import { differingPatches } from './crops';

/** A change, and where it is on each side of one scene. */
export interface Mark {
  readonly change: Difference['change'];
  readonly name?: string;
  readonly before?: Rect;
  readonly after?: Rect;
}

export interface Painters {
  readonly before?: Painter;
  readonly after?: Painter;
}

/** A panel or a sprite sheet on which something shows. */
export interface Scene {
  readonly of: 'panel' | 'texture';
  readonly name: string;
  readonly extent: Rect;
  /** Asked only of a scene that gets a picture, because a panel may need a run. */
  painters(): Promise<Painters>;
  readonly marks: readonly Mark[];
}

type Pair = readonly [Entity | undefined, Entity | undefined];

const LARGEST: Rect = { x: 0, y: 0, width: MAX_PANEL_SIDE_PX, height: MAX_PANEL_SIDE_PX };
const BACKGROUND_KEYS = ['texture', 'color', 'width', 'height'];

function patchesBetween(before: Painter, after: Painter, region: Rect | undefined): Rect[] {
  if (!region) return [];
  const pixels = (paint: Painter): Uint32Array => {
    const { data } = painted(region, paint).getContext('2d').getImageData(0, 0, region.width, region.height);
    return new Uint32Array(data.buffer, data.byteOffset, data.length / 4);
  };
  return differingPatches(pixels(before), pixels(after), region);
}

function inPlace(rect: Rect, name?: string): Mark {
  return { change: 'changed', name, before: rect, after: rect };
}

function allPairs({ before, after }: Comparison): Pair[] {
  const entitiesOf = ({ view }: Side): Entity[] => [...view.all('panel'), ...view.all('object')];
  const { both, onlyFirst, onlySecond } = pairEntities(entitiesOf(before), entitiesOf(after));
  return [...both, ...onlySecond.map((is): Pair => [undefined, is]), ...onlyFirst.map((was): Pair => [was, undefined])];
}

/** The panels on which the differences show, in default states. */
export function panelScenes(comparison: Comparison, told: readonly Difference[], artworks: Artworks): Scene[] {
  const { before, after } = comparison;
  const ofBefore = new Map(told.map((difference) => [difference.before?.id ?? '', difference]));
  const ofAfter = new Map(told.map((difference) => [difference.after?.id ?? '', difference]));
  const differenceOf = (was: string | undefined, is: string | undefined): Difference | undefined =>
    (is ? ofAfter.get(is) : undefined) ?? (was ? ofBefore.get(was) : undefined);
  const alone =
    (side: Side, entity: Entity): Painter =>
    (context) => {
      const pictures = artworks.of(side.project);
      if (entity.type === 'panel') return paintBackground(context, entity, extentOf(side.project, entity), pictures);
      const figure = figureOf(side.view, entity, side.project.textures, catalog);
      paintFigure(context, figure, defaultState(figure), pictures);
    };

  // A sprite sheet can serve a hundred switches, and one of them on each panel shows what it has become.
  const shownSheets = new Set<string>();
  const objectMarks = ([was, is]: Pair, [wasPanel, isPanel]: Pair, extent: Rect): Mark[] => {
    const own = differenceOf(was?.id, is?.id);
    if (!own && !(was && is && differenceOf(was.control, is.control))) return [];
    const from = was && was.panel === wasPanel?.id ? rectOf(was, before.project.textures) : undefined;
    const to = is && is.panel === isPanel?.id ? rectOf(is, after.project.textures) : undefined;
    const mark: Mark = { change: own?.change ?? 'changed', name: (is ?? was)?.name, before: from, after: to };
    if (!from && !to) return [];
    const isRestacked = own?.fields.some(({ key }) => key === 'z');
    if (!was || !is || !to || JSON.stringify(from) !== JSON.stringify(to) || isRestacked) return [mark];
    const patches = patchesBetween(alone(before, was), alone(after, is), intersection(to, extent));
    if (patches.length === 0) return [];
    if (!own || verbOf(own) !== 'repainted') return [mark];
    const sheet = JSON.stringify([is.panel, textureNameOf(is)]);
    if (shownSheets.has(sheet)) return [];
    shownSheets.add(sheet);
    return patches.map((patch) => inPlace(patch, is.name));
  };

  const pairs = allPairs(comparison);
  const objects = pairs.filter(([was, is]) => (was ?? is)?.type === 'object');
  const marksOn = (panels: Pair, extent: Rect): Mark[] => {
    const [was, is] = panels;
    const own = differenceOf(was?.id, is?.id);
    if (!was || !is) return own ? [{ change: own.change, before: was && extent, after: is && extent }] : [];
    const mayShow = own && (own.repainted || own.fields.some(({ key }) => BACKGROUND_KEYS.includes(key)));
    const patches = mayShow ? patchesBetween(alone(before, was), alone(after, is), extent) : [];
    return [...patches.map((patch) => inPlace(patch)), ...objects.flatMap((pair) => objectMarks(pair, panels, extent))];
  };
  const whole = async ({ project, view }: Side, panel: Entity | undefined): Promise<Painter | undefined> =>
    panel && panelPainter(project, view, panel, artworks, await suppliesForPanel(project, view, panel));

  return pairs
    .filter(([was, is]) => (was ?? is)?.type === 'panel')
    .map(([was, is]): Scene => {
      const extents = [was && extentOf(before.project, was), is && extentOf(after.project, is)];
      const extent =
        intersection(boundsOf(extents.filter((rect) => rect !== undefined)) ?? LARGEST, LARGEST) ?? LARGEST;
      const painters = async (): Promise<Painters> => ({
        before: await whole(before, was),
        after: await whole(after, is),
      });
      return { of: 'panel', name: (is ?? was)?.name ?? '', extent, painters, marks: marksOn([was, is], extent) };
    });
}

/** A panel shows one frame of each switch, so a repainted sprite sheet is also shown by itself. */
export function textureScenes({ before, after }: Comparison, told: readonly Difference[], artworks: Artworks): Scene[] {
  const names = told.flatMap(({ repainted, after: is }) =>
    repainted && is?.type === 'object' ? (after.project.textures.find(textureNameOf(is))?.name ?? []) : [],
  );
  return [...new Set(names)].flatMap((texture): Scene[] => {
    const sheet =
      ({ project }: Side): Painter =>
      (context) => {
        const picture = artworks.of(project)({ texture });
        if (picture) context.drawImage(picture, 0, 0);
      };
    const sizes = [before, after].flatMap(({ project }) => project.textures.find(texture) ?? []);
    const extent = intersection(boundsOf(sizes.map((size) => ({ ...size, x: 0, y: 0 }))) ?? LARGEST, LARGEST);
    const marks = patchesBetween(sheet(before), sheet(after), extent).map((patch) => inPlace(patch));
    const painters = async (): Promise<Painters> => ({ before: sheet(before), after: sheet(after) });
    return extent ? [{ of: 'texture', name: texture, extent, painters, marks }] : [];
  });
}
