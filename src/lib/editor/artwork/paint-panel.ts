import { catalog } from '$lib/catalog';
import type { Entity } from '$lib/model/entity';
import { intersection, rectOf, type Rect } from '$lib/model/placement';
import { byDrawingOrder, defaultState, figureOf, type Figure } from '$lib/render/figure';
import { guideMarks, paintGuide } from '$lib/render/guide';
import { paintBackground, paintFigure } from '$lib/render/paint';
import { fileStem } from '$lib/model/file-stem';
import { saveAs } from '../download';
import type { Editor } from '../editor.svelte';
import { shortName } from '../words';

export function figuresIn({ view, textures }: Editor, panel: Entity, region: Rect): Figure[] {
  const figures = view.objectsOf(panel.id).map((entity) => figureOf(view, entity, textures, catalog));
  return figures.filter(({ bounds }) => intersection(bounds, region)).sort(byDrawingOrder);
}

export function paintFigures(
  context: CanvasRenderingContext2D,
  { pictures }: Editor,
  figures: readonly Figure[],
): void {
  for (const figure of figures) paintFigure(context, figure, defaultState(figure), pictures.get);
}

/** The open panel at 1:1, with the outlines and names of what differs from its artwork. */
export async function downloadGuide(editor: Editor): Promise<void> {
  const { panel, revision, model, textures, pictures } = editor;
  if (!panel || !revision) return;
  const marks = guideMarks(model, revision.id, panel.id, textures);
  if (marks.length === 0) return editor.tell(`${revision.name} adds, moves and removes nothing on ${panel.name}.`);
  const extent = rectOf(panel, textures);
  const figures = figuresIn(editor, panel, extent);
  const canvas = Object.assign(document.createElement('canvas'), { width: extent.width, height: extent.height });
  const context = canvas.getContext('2d');
  await new Promise<void>((resolve) => {
    const paint = (): void => {
      if (context) {
        context.reset();
        paintBackground(context, panel, extent, pictures.get);
        paintFigures(context, editor, figures);
        paintGuide(context, marks, extent);
      }
      if (pictures.isLoading) return;
      stop();
      resolve();
    };
    const stop = pictures.onLoad(paint);
    paint();
  });
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (png) saveAs(`${fileStem(`${shortName(revision)}_${panel.name}`)}_guide.png`, png);
  else editor.complain('The browser cannot make so large a picture. Use “panelwright render --guide”.');
}
