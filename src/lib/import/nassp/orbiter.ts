import type { Invocation } from '$lib/formats/cpp/machine';
import type { SourceLine } from '$lib/formats/cpp/syntax';
import { nameOf, numberOf, structure, type CppValue, type Handle } from '$lib/formats/cpp/values';
import type { Rect } from '$lib/model/placement';

export const MAGENTA = '#ff00ff';

/** A bitmap of the resource script, as a surface that may have a colour key. */
export interface Sheet {
  readonly bitmap: string;
  readonly at: SourceLine;
  readonly key?: string;
}

/** One copy from a sheet. The rectangle is where it lands. */
export interface Blit extends Rect {
  readonly sheet: Sheet;
  readonly from: readonly [x: number, y: number];
}

export interface Registration {
  readonly id: CppValue | undefined;
  readonly at: SourceLine;
  /** Nothing if the source does not tell. */
  readonly rect?: Rect;
  readonly flags: readonly [redraw?: number, mouse?: number, map?: number];
}

/** What a vessel tells Orbiter while it loads one panel. `null` is a value that only a flight could tell. */
export interface Told {
  background?: Sheet;
  neighbours?: { readonly ids: readonly CppValue[]; readonly at: SourceLine };
  direction?: { readonly vector: readonly number[] | null; readonly at: SourceLine };
  rotation?: readonly (number | undefined)[];
  offset?: readonly number[];
  aperture?: { readonly radians: number | null; readonly at: SourceLine };
}

export function handle(of: string, id: string): Handle {
  return { type: 'handle', of, id };
}

function numbersIn(value: CppValue | undefined, keys: readonly string[]): number[] | undefined {
  const fields = value?.type === 'instance' ? value.fields : undefined;
  const numbers = keys.flatMap((key, index) => numberOf(fields?.get(key) ?? fields?.get(`[${index}]`)) ?? []);
  return numbers.length === keys.length ? numbers : undefined;
}

export function colorOf(value: CppValue | undefined): string | undefined {
  const number = numberOf(value);
  if (number !== undefined) return `#${(number & 0xffffff).toString(16).padStart(6, '0')}`;
  return value?.type === 'handle' && value.of === 'color' ? value.id : undefined;
}

const SIDES = ['left', 'top', 'right', 'bottom'];
const AXES = ['x', 'y', 'z'];

export function registrationOf([id, corners, ...flags]: readonly CppValue[], at: SourceLine): Registration {
  const [x, y = 0, right = 0, bottom = 0] = numbersIn(corners, SIDES)?.map(Math.trunc) ?? [];
  const rect = x === undefined ? undefined : { x, y, width: right - x, height: bottom - y };
  // Those that are left out are 0 in Orbiter's declaration.
  const flag = (index: number): number | undefined => (flags[index] ? numberOf(flags[index]) : 0);
  return { id, at, rect, flags: [flag(0), flag(1), flag(2)] };
}

/** The functions of Orbiter and Windows that make surfaces and set the view. */
export class Orbiter {
  told: Told = {};
  readonly #sheets = new Map<string, Sheet>();

  sheetOf(value: CppValue | undefined): Sheet | undefined {
    return value?.type === 'handle' && value.of === 'sheet' ? this.#sheets.get(value.id) : undefined;
  }

  /** From the arguments of `oapiBlt`. A colour key counts only if one is asked for. */
  blitOf([, source, ...rest]: readonly CppValue[]): Blit | undefined {
    const sheet = this.sheetOf(source);
    const numbers = rest.slice(0, 6).flatMap((value) => numberOf(value) ?? []);
    if (!sheet || numbers.length < 6) return undefined;
    const [x = 0, y = 0, fromX = 0, fromY = 0, width = 0, height = 0] = numbers;
    const isKeyed = rest.length > 6 && nameOf(rest[6]) !== 'SURF_NO_CK';
    return { sheet: isKeyed ? sheet : { ...sheet, key: undefined }, x, y, width, height, from: [fromX, fromY] };
  }

  /** Nothing for any other function, and `true` for one without a result. */
  call({ call }: Invocation, args: readonly CppValue[]): CppValue | true | undefined {
    const { name, at } = call;
    const [first, second, third] = args;
    const named = (keys: readonly string[]): CppValue =>
      structure(
        name,
        args.map((arg, index) => [keys[index] ?? '', arg]),
        call.text,
      );
    switch (name) {
      case '_R':
        return named(SIDES);
      case '_V':
        return named(AXES);
      case 'RGB':
      case 'oapiGetColour': {
        const levels = args.flatMap((arg) => numberOf(arg)?.toString(16).padStart(2, '0') ?? []);
        return levels.length === 3 ? handle('color', `#${levels.join('')}`) : true;
      }
      case 'CreatePen':
      case 'oapiCreatePen':
        return handle('pen', colorOf(third) ?? '');
      case 'MAKEINTRESOURCE':
      case 'oapiCreateSurface':
        return first ?? true;
      case 'LoadBitmap':
      case 'LOADBMP': {
        const bitmap = nameOf(args.at(-1));
        if (bitmap === undefined) return true;
        // Two surfaces of one bitmap can have different keys.
        const id = `${bitmap} ${at.file}:${at.line}`;
        this.#sheets.set(id, { bitmap, at });
        return handle('sheet', id);
      }
      case 'oapiSetSurfaceColourKey': {
        const sheet = this.sheetOf(first);
        if (sheet && first?.type === 'handle')
          this.#sheets.set(first.id, { ...sheet, key: colorOf(second) ?? MAGENTA });
        return true;
      }
      case 'oapiRegisterPanelBackground':
        this.told.background = this.sheetOf(first) ?? this.told.background;
        return true;
      case 'oapiSetPanelNeighbours':
        this.told.neighbours = { ids: args, at };
        return true;
      case 'SetCameraDefaultDirection':
        this.told.direction = { vector: numbersIn(first, AXES) ?? null, at };
        return true;
      case 'oapiCameraSetCockpitDir':
        this.told.rotation = [numberOf(first), numberOf(second)];
        return true;
      case 'SetCameraOffset':
        this.told.offset = numbersIn(first, AXES);
        return true;
      case 'oapiCameraSetAperture':
        // A bare variable is the user's own field of view, which is being put back.
        if (first?.type === 'number' || call.args[0]?.type !== 'name')
          this.told.aperture = { radians: numberOf(first) ?? null, at };
        return true;
      default:
        return undefined;
    }
  }
}
