import type { FieldSpec } from '$lib/model/fields';

/** The browser and the command line both load this face, so that drawn instruments look the same in each. */
export const LETTERING_FAMILY = 'Jost';

export const LABEL_FIELD: FieldSpec = {
  key: 'label',
  label: 'Label',
  help: 'The lettering on its face.',
  type: 'text',
  group: 'Look',
};

export function letteringFont(sizePx: number): string {
  return `500 ${sizePx}px ${LETTERING_FAMILY}, sans-serif`;
}

/** Centred on the point, and narrowed if it would be wider than `maxWidth`. */
export function letter(
  context: CanvasRenderingContext2D,
  text: string,
  x: number,
  y: number,
  sizePx: number,
  maxWidth: number,
): void {
  context.font = letteringFont(sizePx);
  context.textAlign = 'center';
  context.textBaseline = 'alphabetic';
  context.fillText(text, x, y + sizePx * 0.35, maxWidth);
}
