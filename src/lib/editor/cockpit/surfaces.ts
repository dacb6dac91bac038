// What the groups with `shows_panel` or `shows_control` show, and the painting of it.
import { catalog } from '$lib/catalog';
import { usualRect } from '$lib/kinds/usual-size';
import { asRegion } from '$lib/model/cockpit/areas';
import { firstPlacementOf } from '$lib/model/cockpit/clicks';
import { GROUPS } from '$lib/model/cockpit/fields';
import type { Entity } from '$lib/model/entity';
import type { Id } from '$lib/model/ids';
import { partsOf } from '$lib/model/parts';
import { intersection, rectOf, type Rect } from '$lib/model/placement';
import type { Resolution } from '$lib/model/resolution';
import type { Textures } from '$lib/model/textures';
import { asText, type Fields } from '$lib/model/value';
import { byDrawingOrder, defaultState, type Look } from '$lib/render/figure';
import { paintBackground, paintFigure, type Pictures } from '$lib/render/paint';
import type { Run } from '$lib/runtime/run';
import { Scene, shifted } from '../canvas/scene';
import { addStale } from '../canvas/stale-rects';

export interface Showing {
  readonly address: string;
  /** A panel, or a control that is on none. */
  readonly source: Entity;
  readonly region: Rect;
}

function lookOfUnplaced({ kind: named, fields: control }: Entity): Look | undefined {
  const kind = catalog.controls.get(named?.name ?? '');
  return kind && { rect: usualRect(kind, control), frames: [], kind, placement: new Map(), control };
}

/** A control is its part of the panel, because a needle may have its dial in the background. */
function showingOf(view: Resolution, fields: Fields, textures: Textures): Omit<Showing, 'address'> | undefined {
  const panel = view.entity(view.find('panel', asText(fields.get('shows_panel')) ?? '') ?? '');
  if (panel)
    return { source: panel, region: asRegion(fields.get('region')) ?? { ...rectOf(panel, textures), x: 0, y: 0 } };
  const control = view.entity(view.find('control', asText(fields.get('shows_control')) ?? '') ?? '');
  const kind = catalog.controls.get(control?.kind?.name ?? '');
  if (!control || !kind) return undefined;
  const placement = firstPlacementOf(view, control.id);
  const rect = placement ? rectOf(placement, textures) : usualRect(kind, control.fields);
  const screen = kind.screen?.(placement?.fields ?? new Map(), rect);
  return { source: view.entity(placement?.panel ?? '') ?? control, region: screen ? shifted(screen, rect) : rect };
}

export function showingsOf(view: Resolution, cockpit: Entity, textures: Textures): Showing[] {
  return [...partsOf(cockpit.fields, GROUPS)].flatMap(([address, fields]) => {
    const showing = showingOf(view, fields, textures);
    return showing ? { address, ...showing } : [];
  });
}

/** Knows which parts of one showing are out of date, and paints those. Without a run it has the default states. */
export class Surface {
  readonly #scene: Scene | undefined;
  #stale: Rect[];

  constructor(
    private readonly view: Resolution,
    private readonly showing: Showing,
    private readonly textures: Textures,
    private readonly runOf: () => Run | undefined,
  ) {
    const hidden = (): ReadonlySet<Id> | undefined => runOf()?.conditions.hidden;
    if (showing.source.type === 'panel')
      this.#scene = new Scene(view, showing.source, textures, hidden, (id) => runOf()?.motions.moved.get(id));
    this.#stale = [showing.region];
  }

  get isStale(): boolean {
    return this.#stale.length > 0;
  }

  shows(view: Resolution, { source, region }: Showing, textures: Textures): boolean {
    const own = this.showing;
    const isSameRegion = (['x', 'y', 'width', 'height'] as const).every((key) => region[key] === own.region[key]);
    return view === this.view && textures === this.textures && source === own.source && isSameRegion;
  }

  applyEdit(affected: Iterable<Id>): void {
    this.#spoil(this.#scene?.update(affected) ?? []);
  }

  /** Without ids, anything may have changed. */
  followRun(ids?: readonly Id[]): void {
    const scene = this.#scene;
    const vacated = scene?.move(ids) ?? [];
    if (!ids || ids.includes(this.showing.source.id)) this.#stale = [this.showing.region];
    else if (scene) {
      const figures = [...scene.figures(ids), ...ids.flatMap((id) => scene.showing(id))];
      this.#spoil([...vacated, ...figures.map(({ bounds }) => bounds)]);
    }
  }

  /** The context takes the panel's coordinates. */
  paint(context: CanvasRenderingContext2D, pictures: Pictures): void {
    for (const part of this.#stale.splice(0)) {
      context.save();
      context.beginPath();
      context.rect(part.x, part.y, part.width, part.height);
      context.clip();
      // As behind a 2D panel's windows.
      context.fillStyle = '#000';
      context.fill();
      this.#paintPart(context, part, pictures);
      context.restore();
    }
  }

  #paintPart(context: CanvasRenderingContext2D, part: Rect, pictures: Pictures): void {
    const [run, scene, { source }] = [this.runOf(), this.#scene, this.showing];
    const paint = (look: Look | undefined, stateId: Id): void =>
      look && paintFigure(context, look, run?.poseOf(stateId) ?? defaultState(look), pictures);
    if (!scene) return paint(lookOfUnplaced(source), source.id);
    const onPanel = intersection(part, scene.extent);
    if (onPanel) paintBackground(context, run?.conditions.asShown(source) ?? source, onPanel, pictures);
    for (const figure of scene.touching(part).sort(byDrawingOrder)) paint(figure, figure.stateId);
  }

  #spoil(rects: readonly Rect[]): void {
    for (const rect of rects) {
      const part = intersection(rect, this.showing.region);
      if (part) addStale(this.#stale, part);
    }
  }
}
