import { catalog } from '$lib/catalog';
import { isWithin } from '$lib/kinds/pixels';
import { boundsAfter, untransformed, type Affine } from '$lib/model/affine';
import type { Entity } from '$lib/model/entity';
import type { Id } from '$lib/model/ids';
import { groupBy } from '$lib/model/maps';
import { intersection, rectOf, type Point, type Rect } from '$lib/model/placement';
import type { Resolution } from '$lib/model/resolution';
import type { Textures } from '$lib/model/textures';
import { boundsOfLook, byDrawingOrder, figureOf, isInvisible, type Figure } from '$lib/render/figure';
import RBush, { type BBox } from 'rbush';

function boxOf({ x, y, width, height }: Rect): BBox {
  return { minX: x, minY: y, maxX: x + width, maxY: y + height };
}

class FigureIndex extends RBush<Figure> {
  override toBBox = ({ bounds }: Figure): BBox => boxOf(bounds);
  override compareMinX = (a: Figure, b: Figure): number => a.bounds.x - b.bounds.x;
  override compareMinY = (a: Figure, b: Figure): number => a.bounds.y - b.bounds.y;
}

/** One panel of one revision, indexed by place. Picking goes by this geometry, and never reads pixels. */
export class Scene {
  readonly extent: Rect;
  readonly #figures: Map<Id, Figure>;
  readonly #index = new FigureIndex();
  readonly #unseen = new Set<Figure>();
  #byState: Map<Id, Figure[]> | undefined;

  constructor(
    readonly view: Resolution,
    readonly panel: Entity,
    readonly textures: Textures,
    /** Those that are left out of whatever is looked up by place. */
    private readonly hidden: () => ReadonlySet<Id> | undefined = () => undefined,
    /** How far an animation has moved one. */
    private readonly motionOf: (id: Id) => Affine | undefined = () => undefined,
  ) {
    this.extent = { ...rectOf(panel, textures), x: 0, y: 0 };
    this.#figures = new Map(view.objectsOf(panel.id).map((entity) => [entity.id, this.#figureOf(entity)]));
    this.#index.load([...this.#figures.values()]);
    for (const figure of this.#figures.values()) this.#noteIfUnseen(figure);
  }

  /** Takes these entities as they are now, and returns the rectangles that have to be drawn again. */
  update(ids: Iterable<Id>): Rect[] {
    const [stale, arrived]: [Rect[], Figure[]] = [[], []];
    for (const id of new Set(ids)) {
      const before = this.#figures.get(id);
      if (before) {
        this.#figures.delete(id);
        this.#index.remove(before);
        this.#unseen.delete(before);
        stale.push(before.bounds);
      }
      const entity = this.view.entity(id);
      if (entity?.panel !== this.panel.id) continue;
      const after = this.#figureOf(entity);
      this.#figures.set(id, after);
      arrived.push(after);
      this.#noteIfUnseen(after);
      stale.push(after.bounds);
    }
    this.#index.load(arrived);
    this.#byState = undefined;
    return stale;
  }

  /** Follows the animations, for these or for all. Returns the rectangles that have to be drawn again. */
  move(ids: readonly Id[] = [...this.#figures.keys()]): Rect[] {
    const moved = this.figures(ids).filter(({ id, motion }) => motion !== this.motionOf(id));
    return moved.length > 0 ? this.update(moved.map(({ id }) => id)) : [];
  }

  figures(ids: readonly Id[]): Figure[] {
    return ids.map((id) => this.#figures.get(id)).filter((figure) => figure !== undefined);
  }

  /** Every placement of one control. */
  showing(stateId: Id): readonly Figure[] {
    this.#byState ??= groupBy(this.#figures.values(), (figure) => figure.stateId);
    return this.#byState.get(stateId) ?? [];
  }

  /** Those that touch the rectangle, in no order. */
  touching(rect: Rect): Figure[] {
    const [found, hidden] = [this.#index.search(boxOf(rect)), this.hidden()];
    return hidden?.size ? found.filter(({ id }) => !hidden.has(id)) : found;
  }

  /** Those among them that have nothing to draw, or whose texture is missing. */
  unseenIn(rect: Rect): Figure[] {
    const hidden = this.hidden();
    return [...this.#unseen].filter(({ id, bounds }) => intersection(bounds, rect) && !hidden?.has(id));
  }

  hasAnythingIn(rect: Rect): boolean {
    return intersection(rect, this.extent) !== undefined || this.#index.collides(boxOf(rect));
  }

  /** The topmost first. All four edges count as inside, as they do in the simulator. */
  at({ x, y }: Point): Figure[] {
    const holds = (figure: Figure): boolean =>
      !figure.motion || isWithin(untransformed(figure.motion, { x, y }), boundsOfLook(figure));
    return this.touching({ x, y, width: 0, height: 0 }).filter(holds).sort(byDrawingOrder).reverse();
  }

  #noteIfUnseen(figure: Figure): void {
    const { artwork } = figure;
    if (artwork ? !this.textures.find(artwork.texture)?.width : isInvisible(figure)) this.#unseen.add(figure);
  }

  #figureOf(entity: Entity): Figure {
    const [figure, motion] = [figureOf(this.view, entity, this.textures, catalog), this.motionOf(entity.id)];
    return motion ? { ...figure, motion, bounds: boundsAfter(motion, figure.bounds) } : figure;
  }
}

export function shifted(rect: Rect, by: Point | undefined): Rect {
  return by ? { ...rect, x: rect.x + by.x, y: rect.y + by.y } : rect;
}
