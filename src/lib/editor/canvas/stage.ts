import type { Pose, State } from '$lib/kinds/kind';
import type { Affine } from '$lib/model/affine';
import type { Id } from '$lib/model/ids';
import type { Impact } from '$lib/model/model';
import { intersection, type Rect } from '$lib/model/placement';
import { artworkOf, byDrawingOrder, defaultState, type Figure } from '$lib/render/figure';
import { paintBackground, paintFigure } from '$lib/render/paint';
import { Layer } from 'konva/lib/Layer';
import { Shape } from 'konva/lib/Shape';
import { Stage as KonvaStage } from 'konva/lib/Stage';
import type { Aids } from '../aids.svelte';
import type { Editor } from '../editor.svelte';
import type { Preview } from '../preview.svelte';
import { ArtworkLayer } from './artwork-layer';
import { takesClicks } from './gestures/operate';
import { Lifted } from './lifted';
import { paintOverlay, paintUnseen, type Activity, type Stagecraft } from './overlay';
import { paintUnderlay } from './paint-aids';
import { Scene } from './scene';
import { addStale } from './stale-rects';
import type { Subject } from './subject';
import { Tiles } from './tiles';
import type { Viewport } from './viewport.svelte';

/** How long a newly opened panel waits for its pictures before it is shown without them. */
const PATIENCE_MS = 400;

/** The Konva stage: the artwork at the bottom, and what is being dragged on top, with the marks. */
export class Stage {
  scene: Scene | undefined;
  onDrawn: (() => void) | undefined;
  #activity: Activity = {};
  #lifted: Lifted | undefined;
  #patience: ReturnType<typeof setTimeout> | undefined;
  readonly #stage: KonvaStage;
  readonly #artwork: ArtworkLayer;
  readonly #markLayer: Layer;
  readonly #tiles = new Tiles(
    (rect) => this.scene?.hasAnythingIn(rect) ?? false,
    (context, region) => this.#paintRegion(context, region),
  );

  constructor(
    private readonly container: HTMLDivElement,
    readonly editor: Editor,
    readonly viewport: Viewport,
    readonly preview: Preview,
    readonly subject: Subject,
    readonly aids: Aids,
  ) {
    this.#stage = new KonvaStage({ container, ...viewport.size, listening: false });
    const artworkLayer = this.#addLayer(() => this.#artwork?.draw()).clearBeforeDraw(false);
    this.#artwork = new ArtworkLayer({
      viewport,
      tiles: this.#tiles,
      withContext: (paint) => {
        if (this.#patience !== undefined && editor.pictures.isLoading) return;
        clearTimeout(this.#patience);
        this.#patience = undefined;
        const context = artworkLayer.getNativeCanvasElement().getContext('2d');
        if (context && this.scene) paint(context, this.scene.extent);
        else artworkLayer.clear();
        container.ariaBusy = String(editor.pictures.isLoading);
        this.onDrawn?.();
      },
      finish: (context) => this.#paintOverPanel(context),
      request: () => artworkLayer.batchDraw(),
    });
    this.#markLayer = this.#addLayer((context) => this.#paintMarks(context));
  }

  /** Shows the subject's panel. It costs nothing if that is the one already shown. */
  showPanel(): void {
    const { view, panel } = this.subject;
    const { textures, pictures } = this.editor;
    const former = this.scene;
    if (former?.view === view && former.panel === panel && former.textures === textures) return;
    // The background is decoded while the scene is made.
    const background = panel && artworkOf(panel);
    if (background) pictures.get(background);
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
    if (isAnother) this.#awaitPictures();
    if (this.scene) this.viewport.setPanel(this.scene.extent, this.scene.panel);
    this.repaint();
  }

  applyEdit({ affected }: Impact): void {
    this.#repaintParts(this.scene?.update(affected) ?? []);
  }

  /** Draws again what the run has changed. Without ids, anything may have changed, or the preview has ended. */
  followRun(ids?: readonly Id[]): void {
    const { scene } = this;
    if (!scene) return;
    const vacated = scene.move(ids);
    if (!ids || ids.includes(scene.panel.id)) return this.repaint();
    const placed = scene.figures(ids);
    for (const rect of [...vacated, ...placed.map(({ bounds }) => bounds)]) this.#artwork.change(rect, false);
    // A switch has to answer the hand at once, however many needles are waiting.
    for (const { bounds, kind } of ids.flatMap((id) => scene.showing(id)))
      this.#artwork.change(bounds, kind?.press !== undefined);
    // The names on click areas reach beyond an object that has moved or gone.
    if (this.aids.settings.showsClicks && placed.some(takesClicks)) this.#artwork.redraw();
  }

  repaint(): void {
    this.#artwork.changeAll();
    this.#markLayer.batchDraw();
  }

  redrawMarks(): void {
    this.#markLayer.batchDraw();
  }

  /** After a pan, a zoom or a change of size. */
  followViewport(): void {
    const { width, height } = this.viewport.size;
    this.#artwork.follow();
    if (
      width !== this.#stage.width() ||
      height !== this.#stage.height() ||
      this.#markLayer.getCanvas().getPixelRatio() !== devicePixelRatio
    ) {
      this.#artwork.redraw();
      for (const layer of this.#stage.getLayers()) layer.getCanvas().setPixelRatio(devicePixelRatio);
      this.#stage.size({ width, height });
    }
    // Which click areas are named depends on all that are in view.
    if (this.aids.settings.showsClicks) this.#artwork.redraw();
    this.#markLayer.batchDraw();
  }

  show(activity: Activity): void {
    this.#activity = activity;
    this.#markLayer.batchDraw();
  }

  /** Takes figures out of the tiles, to be drawn wherever they are dragged. An empty list puts them back. */
  lift(figures: readonly Figure[]): void {
    const putDown = this.scene?.figures([...(this.#lifted?.ids ?? [])]) ?? [];
    this.#repaintParts([...putDown, ...figures].map(({ bounds }) => bounds));
    const paint = this.#paintFigures.bind(this);
    this.#lifted = figures.length > 0 ? new Lifted(figures, this.viewport, paint) : undefined;
  }

  destroy(): void {
    clearTimeout(this.#patience);
    this.#artwork.destroy();
    this.#stage.destroy();
  }

  #repaintParts(rects: readonly Rect[]): void {
    const joined: Rect[] = [];
    for (const rect of rects) addStale(joined, rect);
    for (const rect of joined) this.#artwork.change(rect, true);
    if (joined.length > 0 && this.aids.settings.showsClicks) this.#artwork.redraw();
    this.#markLayer.batchDraw();
  }

  /** A layer with one shape that draws all of it. A node for each object would cost a frame for every thousand. */
  #addLayer(paint: (context: CanvasRenderingContext2D) => void): Layer {
    const layer = new Layer({ listening: false });
    this.#stage.add(layer.add(new Shape({ sceneFunc: ({ _context }) => paint(_context) })));
    return layer;
  }

  /** Painting a new panel without its pictures would only have to be done again, and would flash. */
  #awaitPictures(): void {
    const { pictures } = this.editor;
    for (const { artwork } of this.scene?.touching(this.scene.extent) ?? []) if (artwork) pictures.get(artwork);
    clearTimeout(this.#patience);
    this.container.ariaBusy = 'true';
    this.#patience = setTimeout(() => {
      this.#patience = undefined;
      this.#artwork.redraw();
    }, PATIENCE_MS);
  }

  #stagecraft(): Stagecraft | undefined {
    const { editor, viewport, scene, subject, aids } = this;
    return scene && { editor, viewport, scene, subject, aids };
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
      this.scene.touching(region).filter(({ id }) => !this.#lifted?.ids.has(id)),
    );
  }

  #paintOverPanel(context: CanvasRenderingContext2D): void {
    const stage = this.#stagecraft();
    if (stage && this.editor.mode !== 'preview') paintUnseen(context, stage, this.#lifted?.ids);
    if (stage) paintUnderlay(context, stage);
  }

  #paintMarks(context: CanvasRenderingContext2D): void {
    // Chromium's accelerated canvas can keep its old picture when a frame only clears it, as one in preview would.
    context.fillStyle = '#00000001';
    context.fillRect(0, 0, 1, 1);
    const stage = this.#stagecraft();
    if (this.#activity.drag) this.#lifted?.draw(context, this.#activity.drag);
    if (stage) paintOverlay(context, stage, this.#activity);
  }
}
