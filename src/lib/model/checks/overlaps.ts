import type { Entity } from '../entity';
import { typeOf, type Id } from '../ids';
import { EXISTS, PANEL } from '../keys';
import { MAX_PANEL_SIDE_PX } from '../limits';
import { obtain } from '../maps';
import { intersection, rectOf, takesClicks, textureNameOf, type Rect } from '../placement';
import type { Finding } from '../problems';
import { byDrawingOrder, layerOf, type Layering } from '../stacking';
import { sameValue } from '../value';
import { capitalised } from '../words';
import { named, warning, type Context } from './context';

/** A few switches wide. */
const CELL_PX = 128;
const GEOMETRY_KEYS = [EXISTS, PANEL, 'pos2d.x', 'pos2d.y', 'width', 'height'];

/** Where a control, widget or hit area lies. Pictures and backdrops belong beneath others, and a guessed size proves nothing. */
function claimedRect({ textures }: Context, entity: Entity | undefined): Rect | undefined {
  if (entity?.type !== 'object' || !takesClicks(entity)) return undefined;
  const { fields } = entity;
  if (entity.kind?.isSeeThrough?.(fields)) return undefined;
  const isSized = (fields.has('width') && fields.has('height')) || textures.find(textureNameOf(entity))?.width;
  const isPlaced = ['pos2d.x', 'pos2d.y'].every((key) => Number.isSafeInteger(fields.get(key)));
  const rect = rectOf(entity, textures);
  return isSized && isPlaced && Math.max(rect.width, rect.height) <= MAX_PANEL_SIDE_PX ? rect : undefined;
}

/** Who has ever lain in one square of a panel. */
type Cell = Id[];

/** Like `Mentions`, but for places: who has ever lain in each cell of a panel, in any revision. It only grows. */
export class Places {
  readonly #cells = new Map<string, Cell>();
  readonly #visited = new Map<Id, Cell[]>();

  note(id: Id, panel: Id | undefined, { x, y, width, height }: Rect): void {
    const visited = this.cellsOf(id);
    const entered: Cell[] = [];
    for (let column = Math.floor(x / CELL_PX); column * CELL_PX < x + width; column++) {
      for (let row = Math.floor(y / CELL_PX); row * CELL_PX < y + height; row++) {
        entered.push(obtain(this.#cells, `${panel} ${column} ${row}`, () => []));
      }
    }
    const known = visited.length > 0 ? new Set(visited) : undefined;
    const fresh = entered.filter((cell) => !known?.has(cell));
    for (const cell of fresh) cell.push(id);
    this.#visited.set(id, visited.concat(fresh));
  }

  cellsOf(id: Id): readonly Cell[] {
    return this.#visited.get(id) ?? [];
  }

  /** All that these can cover or be covered by, or once did. */
  near(ids: Iterable<Id>): Set<Id> {
    const cells = new Set<Cell>();
    for (const id of ids) for (const cell of this.cellsOf(id)) cells.add(cell);
    const near = new Set<Id>();
    for (const cell of cells) for (const id of cell) near.add(id);
    return near;
  }
}

interface Claim extends Layering {
  readonly entity: Entity;
  readonly rect: Rect;
}

/** What lies over what in one revision. It holds until the next edit. */
export class Stacks {
  readonly #claims = new Map<Id, Claim | null>();
  readonly #stacks = new Map<Cell, Claim[]>();

  constructor(
    private readonly context: Context,
    private readonly places: Places,
  ) {}

  /** Notes where an entity lies now. All that have changed must be noted before any is asked about. */
  note(id: Id): void {
    const claim = this.claimOf(id);
    if (claim) this.places.note(id, claim.entity.panel, claim.rect);
  }

  claimOf(id: Id): Claim | null {
    if (typeOf(id) !== 'object') return null;
    return obtain(this.#claims, id, () => {
      const entity = this.context.view.entity(id);
      const rect = claimedRect(this.context, entity);
      if (!entity || !rect) return null;
      const { z, isArea, rank } = layerOf(this.context.view, entity);
      return { entity, rect, z, isArea, rank };
    });
  }

  /** The topmost of those that cover it. The search goes down from the top, so in a pile it ends at once. */
  over(claim: Claim): Claim | undefined {
    const { id, panel, control } = claim.entity;
    const covers = ({ entity, rect }: Claim): boolean =>
      intersection(claim.rect, rect) !== undefined &&
      entity.panel === panel &&
      !(control && entity.control === control);
    let top = claim;
    for (const cell of this.places.cellsOf(id)) {
      const highest = this.#stackOf(cell).find((other) => other === claim || covers(other));
      if (highest && byDrawingOrder(highest, top) > 0) top = highest;
    }
    return top === claim ? undefined : top;
  }

  /** From the top down. */
  #stackOf(cell: Cell): Claim[] {
    return obtain(this.#stacks, cell, () =>
      cell
        .map((id) => this.claimOf(id))
        .filter((claim) => claim !== null)
        .sort((a, b) => byDrawingOrder(b, a)),
    );
  }
}

/** One finding for an entity that is covered, which names the topmost of those that cover it. */
export function* checkOverlap(context: Context, stacks: Stacks, entity: Entity): Generator<Finding> {
  const { view } = context;
  const claim = stacks.claimOf(entity.id);
  // An area that is only there to be drawn in has no clicks to lose.
  if (!claim || (!entity.kind && sameValue(entity.fields.get('mouse'), []))) return;
  const cover = stacks.over(claim);
  const part = cover && intersection(claim.rect, cover.rect);
  if (!part) return;
  const top = cover.entity;

  // The one that came there last is where to mend it.
  const arrival = (each: Entity): number => Math.max(...GEOMETRY_KEYS.map((key) => view.depthOf(each.id, key)));
  const culprit = arrival(entity) > arrival(top) ? entity : top;
  const message = `${capitalised(named(context, top))} covers ${part.width}x${part.height} px of "${entity.name}", and takes the clicks there.`;
  yield {
    ...warning('overlap', message, 'Move one of them, or remove the one that is replaced.'),
    origin: view.lineage[arrival(culprit)] ?? '',
    entity: culprit.id,
    field: 'pos2d.x',
    subject: culprit === top ? entity.id : top.id,
  };
}
