// Reading from sprite sheets other than by a position's frame.
import { textureNameOf, type Point, type Rect } from '$lib/model/placement';
import { asText } from '$lib/model/value';
import type { Drawing } from './kind';

type Angles = readonly (readonly number[])[];

const FIRST_ROW_DEGREES = Array.from({ length: 12 }, (_, column) => column * 30);
const SECOND_ROW_DEGREES = [20, 45, 70, 110, 135, 160, 200, 225, 250, 290, 315, 340];

/** What each cell of a 12-column sheet shows, clockwise from 12 o'clock. */
export const ROTARY_SHEET = [FIRST_ROW_DEGREES, SECOND_ROW_DEGREES];
export const KNOB_SHEET = [FIRST_ROW_DEGREES, FIRST_ROW_DEGREES.map((degrees) => degrees + 15)];

/** The placement's own texture. */
export function ownPicture({ placement, picture }: Drawing): CanvasImageSource | undefined {
  const texture = textureNameOf({ fields: placement });
  return texture === undefined ? undefined : picture(texture, asText(placement.get('color_key')));
}

export function sizeOfPicture(picture: CanvasImageSource): Pick<Rect, 'width' | 'height'> {
  return 'width' in picture
    ? { width: Number(picture.width), height: Number(picture.height) }
    : { width: 0, height: 0 };
}

export function copyFrame(
  context: CanvasRenderingContext2D,
  picture: CanvasImageSource | undefined,
  from: Point | undefined,
  { x, y, width, height }: Rect,
): void {
  if (picture && from) context.drawImage(picture, from.x, from.y, width, height, x, y, width, height);
}

/** The cell that is nearest around the circle. The earlier one wins a tie. */
export function cellAt(sheet: Angles, degrees: number, { width, height }: Pick<Rect, 'width' | 'height'>): Point {
  const cells = sheet.flatMap((angles, row) =>
    angles.map((angle, column) => {
      const apart = Math.abs(angle - degrees) % 360;
      return { x: column * width, y: row * height, apart: Math.min(apart, 360 - apart) };
    }),
  );
  const { x, y } = cells.reduce((best, cell) => (cell.apart < best.apart ? cell : best));
  return { x, y };
}

/** A picture of one row has only that to choose from. */
export function cellNearest(drawing: Drawing, sheet: Angles, degrees: number): Point {
  const picture = ownPicture(drawing);
  const hasOneRow = picture && sizeOfPicture(picture).height < 2 * drawing.height;
  return cellAt(hasOneRow ? sheet.slice(0, 1) : sheet, degrees, drawing);
}
