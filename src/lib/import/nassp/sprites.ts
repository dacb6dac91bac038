import { numberOf, whole, type CppValue } from '$lib/formats/cpp/values';
import type { Rect } from '$lib/model/placement';
import { sameValue } from '$lib/model/value';
import { range, sheetFields, type Draft, type Examination } from './described';
import type { Blit, Sheet } from './orbiter';
import type { LibraryCall } from './specimen';
import { SURFACE, type Order } from './vessel-run';

export type Frame = readonly [x: number, y: number];

/** What `Init` and `InitGuard` begin with. */
export interface Sprite {
  readonly rect: Rect;
  readonly sheet?: Sheet;
  /** The arguments after the surfaces and the row. */
  readonly extras: readonly CppValue[];
}

/** `surfaces` is how many there are, if no row follows them. */
export function spriteOf({ orbiter }: Examination, call: LibraryCall | undefined, surfaces = 2): Sprite | undefined {
  const args = call?.args ?? [];
  const [x, y, width, height] = args.slice(0, 4).map((arg) => numberOf(arg));
  if (x === undefined || y === undefined || width === undefined || height === undefined) return undefined;
  const row = args.findIndex((arg) => arg.type === 'handle' && arg.of === 'row');
  const rect = { x: Math.trunc(x), y: Math.trunc(y), width: Math.trunc(width), height: Math.trunc(height) };
  return { rect, sheet: orbiter.sheetOf(args[4]), extras: args.slice(row < 0 ? 4 + surfaces : row + 1) };
}

export function offsetIn([x, y]: readonly CppValue[]): Frame {
  return [numberOf(x) ?? 0, numberOf(y) ?? 0];
}

export function cells({ rect }: Sprite, columns: readonly number[], [x, y]: Frame = [0, 0]): Frame[] {
  return columns.map((column) => [x + column * rect.width, y]);
}

function lands({ rect, sheet }: Sprite, blit: Blit): boolean {
  return blit.sheet.bitmap === sheet?.bitmap && blit.x === rect.x && blit.y === rect.y;
}

export interface Pose {
  readonly fields?: Record<string, CppValue>;
  readonly before?: Order;
}

/** What the control's own code copies to the sprite's place in each pose. */
export function blitsOf(
  { specimen }: Examination,
  sprite: Sprite,
  poses: readonly Pose[],
  isGuard = false,
): (Blit | undefined)[] {
  return poses.map(({ fields, before }) => {
    const all = { guardState: whole(1), ...fields };
    const own = (method: string): Blit[] =>
      specimen.draw(method, [SURFACE], all, before).blits.filter((blit) => lands(sprite, blit));
    const blits = [own('DrawSwitch'), own('DoDrawSwitch')].find(({ length }) => length > 0) ?? [];
    const sized = blits.filter(({ width, height }) => width === sprite.rect.width && height === sprite.rect.height);
    return isGuard ? sized[0] : (sized.at(-1) ?? blits.at(-1));
  });
}

/** The sheet and the frames as they are drawn, or else as the library usually has them. */
export function lookOf(
  examination: Examination,
  sprite: Sprite,
  poses: readonly Pose[],
  usual?: readonly Frame[],
): Draft {
  const blits = blitsOf(examination, sprite, poses).flatMap((blit) => blit ?? []);
  const [first] = blits;
  if (!sprite.sheet)
    examination.note('guessed', 'has no sprite sheet that the source names, so it is a bare hit area.');
  // One picture for all positions is seldom meant. More likely the code goes by something that only a flight has.
  const isStuck = poses.length > 1 && blits.every(({ from }) => sameValue(from, first?.from));
  if (first && isStuck)
    examination.note('guessed', 'seems to draw one picture in every position, so it gets the usual frames.');
  if (!first || isStuck || blits.length < poses.length)
    return { ...sheetFields(examination.bitmaps, sprite.sheet), frames: sprite.sheet && usual };
  // Where less is drawn than takes a click, the rest of the frame would show the next one.
  const isCut = first.width !== sprite.rect.width || first.height !== sprite.rect.height;
  if (isCut)
    examination.note(
      'guessed',
      `takes clicks in ${sprite.rect.width}x${sprite.rect.height} px, and is given the ${first.width}x${first.height} px that it draws.`,
    );
  const size = isCut ? { width: first.width, height: first.height } : {};
  return { ...size, ...sheetFields(examination.bitmaps, first.sheet), frames: blits.map(({ from }) => from) };
}

export function states(count: number, fields: Record<string, CppValue> = {}): Pose[] {
  return range(count).map((state) => ({ fields: { state: whole(state), ...fields } }));
}
