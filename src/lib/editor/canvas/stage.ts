import type { Pose, State } from '$lib/kinds/kind';
import type { Affine } from '$lib/model/affine';
import type { Id } from '$lib/model/ids';
import type { Impact } from '$lib/model/model';
import { boundsOf, intersection, type Rect } from '$lib/model/placement';
import { boundsOfLook, byDrawingOrder, defaultState, type Figure } from '$lib/render/figure';
import { paintBackground, paintFigure } from '$lib/render/paint';
import Konva from 'konva/lib/Core';
import type { Aids } from '../aids.svelte';
import type { Editor } from '../editor.svelte';
import type { Preview } from '../preview.svelte';
import { Backlog } from './backlog';
import { takesClicks } from './gestures/operate';
import { paintOverlay, paintUnseen, type Activity, type Stagecraft } from './overlay';
import { paintUnderlay } from './paint-aids';
import { paintWithin, patchFor, type Patch } from './patch';
import { Scene, shifted } from './scene';
import type { Subject } from './subject';
import { canvasFor, Tiles, type Tile } from './tiles';
import type { Viewport } from './viewport.svelte';

/** From this many device pixels to a panel pixel, each is drawn as a sharp square. */
const CRISP_FROM_SCALE = 2;
/** Good smoothing is too slow for a pan or zoom, so it waits until the view has been still this long. */
const SETTLE_MS = 120;
/** Dragged objects this far outside the view cannot come into it in one drag. */
const LIFT_MARGIN_SCREENS = 1;
const MAX_LIFTED_SIDE_PX = 8192;

type Layer = InstanceType<typeof Konva.Layer>;
type Painter = (context: CanvasRenderingContext2D, stage: Stagecraft) => void;

/** The Konva stage: cached tiles at the bottom, what is being dragged above them, and the marks on top. */
export class Stage {
  scene: Scene | undefined;
  #activity: Activity = {};
  #lifted: { ids: ReadonlySet<Id>; picture?: Tile } = { ids: new Set() };
  #settleTimer: ReturnType<typeof setTimeout> | undefined;
  readonly #stage: InstanceType<typeof Konva.Stage>;
  readonly #tileLayer: Layer;
  readonly #dragLayer: Layer;
  readonly #markLayer: Layer;
  readonly #tiles = new Tiles(
    (rect) => this.scene?.hasAnythingIn(rect) ?? false,
    (context, region) => this.#paintRegion(context, region),
  );
  readonly #backlog = new Backlog((batches) =>
    this.#paintOn(this.#tileLayer, (context, stage) => this.#patchTiles(context, stage, batches)),
  );

  constructor(
    private readonly container: HTMLDivElement,
    readonly editor: Editor,
    readonly viewport: Viewport,
    readonly preview: Preview,
    readonly subject: Subject,
    readonly aids: Aids,
  ) {
    this.#stage = new Konva.Stage({ container, ...viewport.size, listening: false });
    this.#tileLayer = this.#addLayer((context, stage) => this.#paintTiles(context, stage));
    this.#dragLayer = this.#addLayer((context) => {
      const { picture } = this.#lifted;
      if (picture) this.#drawPictures(context, [{ ...picture, rect: shifted(picture.rect, this.#activity.drag) }]);
    });
    this.#markLayer = this.#addLayer((context, stage) => paintOverlay(context, stage, this.#activity));
  }

  /** Shows the subject's panel. It costs nothing if that is the one already shown. */
  showPanel(): void {
    const { view, panel } = this.subject;
    const { textures } = this.editor;
    const former = this.scene;
    if (former?.view === view && former.panel === panel && former.textures === textures) return;
    this.scene =
      panel &&
      new Scene(
        view,
        panel,
        textures,
        () => this.#hidden(),
        (id) => this.#motionOf(id),
      );
    const isAnother = former?.panel.name !== panel?.name && former?.panel.id !== panel?.id;
    if (isAnother) this.#tiles.clear();
    if (this.scene) this.viewport.setPanel(this.scene.extent, this.scene.panel);
    this.repaint();
  }

  applyEdit({ affected }: Impact): void {
    for (const rect of this.scene?.update(affected) ?? []) this.repaint(rect);
  }

  /** Draws again what the run has changed. Without ids, anything may have changed, or the preview has ended. */
  followRun(ids?: readonly Id[]): void {
    const { scene } = this;
    if (!scene) return;
    const vacated = scene.move(ids);
    if (!ids || ids.includes(scene.panel.id)) return this.repaint();
    const placed = scene.figures(ids);
    for (const rect of [...vacated, ...placed.map(({ bounds }) => bounds)]) this.#backlog.add(rect);
    // A switch has to answer the hand at once, however many needles are waiting.
    for (const { bounds, kind } of ids.flatMap((id) => scene.showing(id)))
      this.#backlog.add(bounds, kind?.press !== undefined);
    // The names on click areas reach beyond an object that has moved or gone.
    if (this.aids.settings.showsClicks && placed.some(takesClicks)) this.#tileLayer.batchDraw();
  }

  /** Paints the artwork again; without a rectangle, all of it. */
  repaint(rect?: Rect): void {
    if (!rect) this.#backlog.clear();
    this.#tiles.invalidate(rect);
    this.#tileLayer.batchDraw();
    this.#markLayer.batchDraw();
  }

  redrawMarks(): void {
    this.#markLayer.batchDraw();
  }

  /** After a pan, a zoom or a change of size. */
  followViewport(): void {
    const { width, height } = this.viewport.size;
    clearTimeout(this.#settleTimer);
    this.#settleTimer = setTimeout(() => {
      this.#settleTimer = undefined;
      this.#tileLayer.batchDraw();
    }, SETTLE_MS);
    if (
      width !== this.#stage.width() ||
      height !== this.#stage.height() ||
      this.#tileLayer.getCanvas().getPixelRatio() !== devicePixelRatio
    ) {
      for (const layer of this.#stage.getLayers()) layer.getCanvas().setPixelRatio(devicePixelRatio);
      this.#stage.size({ width, height });
    }
    this.#stage.batchDraw();
  }

  show(activity: Activity): void {
    this.#activity = activity;
    if (this.#lifted.picture) this.#dragLayer.batchDraw();
    this.#markLayer.batchDraw();
  }

  /** Takes figures out of the tiles and paints them once for the drag layer. An empty list puts them back. */
  lift(figures: readonly Figure[]): void {
    const ids = new Set(figures.map(({ id }) => id));
    const moved = [...ids.values(), ...this.#lifted.ids].filter((id) => ids.has(id) !== this.#lifted.ids.has(id));
    for (const { bounds } of this.scene?.figures(moved) ?? []) this.repaint(bounds);
    const bounds = boundsOf(figures.map(boundsOfLook));
    const rect = bounds && intersection(bounds, this.#reachOfDrag());
    const canvas = rect && canvasFor(rect);
    const context = canvas?.getContext('2d');
    if (context) this.#paintFigures(context, [...figures]);
    this.#lifted = { ids, picture: rect && canvas && { rect, canvas } };
    this.#dragLayer.batchDraw();
  }

  destroy(): void {
    clearTimeout(this.#settleTimer);
    this.#backlog.clear();
    this.#stage.destroy();
  }

  #reachOfDrag(): Rect {
    const { visible, centre } = this.viewport;
    const side = (length: number): number =>
      Math.min(MAX_LIFTED_SIDE_PX, Math.ceil(length * (1 + 2 * LIFT_MARGIN_SCREENS)));
    const [width, height] = [side(visible.width), side(visible.height)];
    return { x: Math.floor(centre.x - width / 2), y: Math.floor(centre.y - height / 2), width, height };
  }

  /** A layer with one shape that draws all of it. A node for each object would cost a frame for every thousand. */
  #addLayer(paint: Painter): Layer {
    const layer = new Konva.Layer({ listening: false });
    this.#stage.add(layer.add(new Konva.Shape({ sceneFunc: () => this.#paintOn(layer, paint) })));
    return layer;
  }

  #paintOn(layer: Layer, paint: Painter): void {
    const context = layer.getNativeCanvasElement().getContext('2d');
    const { editor, viewport, scene, subject, aids } = this;
    if (context && scene) paint(context, { editor, viewport, scene, subject, aids });
  }

  #hidden(): ReadonlySet<Id> | undefined {
    const { mode } = this.editor;
    return mode === 'compare' ? undefined : mode === 'edit' ? this.aids.hidden : this.preview.run.conditions.hidden;
  }

  #motionOf(id: Id): Affine | undefined {
    return this.editor.mode === 'preview' ? this.preview.run.motions.moved.get(id) : undefined;
  }

  #poseOf(figure: Figure): State | Pose {
    return (
      (this.editor.mode === 'preview' ? this.preview.run.poseOf(figure.stateId) : undefined) ?? defaultState(figure)
    );
  }

  #paintFigures(context: CanvasRenderingContext2D, figures: Figure[]): void {
    for (const figure of figures.sort(byDrawingOrder))
      paintFigure(context, figure, this.#poseOf(figure), this.editor.pictures.get);
  }

  #paintRegion(context: CanvasRenderingContext2D, region: Rect): void {
    if (!this.scene) return;
    const onPanel = intersection(region, this.scene.extent);
    const { panel } = this.scene;
    const shown = this.editor.mode === 'preview' ? this.preview.run.conditions.asShown(panel) : panel;
    if (onPanel) paintBackground(context, shown, onPanel, this.editor.pictures.get);
    this.#paintFigures(
      context,
      this.scene.touching(region).filter(({ id }) => !this.#lifted.ids.has(id)),
    );
  }

  #drawPictures(context: CanvasRenderingContext2D, pictures: Iterable<Tile>): void {
    const scale = this.viewport.zoom * devicePixelRatio;
    context.imageSmoothingEnabled = scale < CRISP_FROM_SCALE && scale !== 1;
    context.imageSmoothingQuality = this.#settleTimer ? 'low' : 'high';
    for (const { rect, canvas } of pictures) {
      const { x, y, width, height } = this.viewport.toScreen(rect);
      context.drawImage(canvas, x, y, width, height);
    }
  }

  #drawPanel(context: CanvasRenderingContext2D, scene: Scene, tiles: Iterable<Tile>): void {
    const { x, y, width, height } = this.viewport.toScreen(scene.extent);
    // Windows are transparent in the artwork, and look out on this.
    context.fillStyle = '#000';
    context.fillRect(x, y, width, height);
    context.strokeStyle = 'rgba(255, 255, 255, 0.12)';
    context.strokeRect(x - 0.5, y - 0.5, width + 1, height + 1);
    this.#drawPictures(context, tiles);
  }

  /** Draws only what has changed. Smoothing all of the tiles takes several frames without a graphics card. */
  #patchTiles(context: CanvasRenderingContext2D, stage: Stagecraft, batches: Iterable<readonly Rect[]>): void {
    const drawn: Patch[] = [];
    for (const rects of batches) {
      for (const rect of rects) this.#tiles.invalidate(rect);
      const patches = rects.flatMap((rect) => patchFor(rect, this.viewport) ?? []);
      // All are painted before any is drawn, so that a tile is scaled once for the batch.
      const ready = patches.map((patch) => ({ patch, tiles: [...this.#tiles.within(patch.region)] }));
      for (const { patch, tiles } of ready) {
        paintWithin(context, [patch], () => {
          context.clearRect(0, 0, this.#stage.width() + 1, this.#stage.height() + 1);
          this.#drawPanel(context, stage.scene, tiles);
        });
      }
      drawn.push(...patches);
    }
    if (drawn.length > 0) paintWithin(context, drawn, () => this.#paintOverPanel(context, stage));
  }

  #paintTiles(context: CanvasRenderingContext2D, stage: Stagecraft): void {
    this.#drawPanel(context, stage.scene, this.#tiles.within(this.viewport.visible));
    this.#paintOverPanel(context, stage);
    this.container.ariaBusy = String(this.editor.pictures.isLoading);
  }

  #paintOverPanel(context: CanvasRenderingContext2D, stage: Stagecraft): void {
    if (this.editor.mode !== 'preview') paintUnseen(context, stage, this.#lifted.ids);
    paintUnderlay(context, stage);
  }
}
