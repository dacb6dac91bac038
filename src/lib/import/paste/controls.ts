import { boundsOf, type Rect } from '$lib/model/placement';
import { positionsOf } from '$lib/model/positions';
import { asNumber, asText, type Fields } from '$lib/model/value';
import { listed } from '$lib/model/words';
import { FOR_MISSION, type ControlOrigin, type Written } from '../origins';
import type { Areas, Berth } from './areas';
import * as library from './library';
import { onlyIf, statementOf, type Sheet } from './sheet';
import type { Surfaces } from './surfaces';
import { differingKeys, type Placement, type Thing } from './things';

export interface Desk {
  readonly sheet: Sheet;
  readonly areas: Areas;
  readonly surfaces: Surfaces;
}

const PLACE_KEY = /^(pos2d\.[xy]|mouse|redraw|map|(guard\.)?(width|height|texture|color_key)|guard\.[xy])$/;
const REGISTER_KEYS = ['default', 'saved_name'];

function guardOf({ fields, rect }: Placement): Rect | undefined {
  const [x = 0, y = 0, width = rect.width, height = rect.height] = ['x', 'y', 'width', 'height'].map((key) =>
    asNumber(fields.get(`guard.${key}`)),
  );
  return fields.has('guard.texture') ? { x: rect.x + x, y: rect.y + y, width, height } : undefined;
}

function extentOf(placement: Placement): Rect {
  return boundsOf([placement.rect, guardOf(placement) ?? placement.rect]) ?? placement.rect;
}

interface Seat extends Berth {
  readonly placement: Placement;
  /** The first five arguments of `Init`, and of `InitGuard`. */
  readonly init: string[];
  readonly guard?: string[];
}

function seatOf(
  { sheet, areas, surfaces }: Desk,
  { name, control, placements }: Thing,
  ownRow?: string,
): Seat | undefined {
  const [placement, ...others] = placements.values();
  if (!placement) return undefined;
  const { fields } = placement;
  if (
    others.some((other) =>
      differingKeys(fields, other.fields).some((key) => !/^(pos2d\.|bind\.|mouse|redraw|map)/.test(key)),
    )
  )
    sheet.cautions.add(`${name} looks the same on all panels in the C++: as it does on ${[...placements.keys()][0]}.`);
  const spots = new Map([...placements].map(([panel, each]) => [panel, extentOf(each)]));
  const berth = areas.berth(name, spots, placement.flags, (row) => row === ownRow);
  const extent = extentOf(placement);
  const argsOf = ({ x, y, width, height }: Rect, prefix: string): string[] => {
    const texture = asText(fields.get(`${prefix}texture`));
    const key = asText(fields.get(`${prefix}color_key`) ?? fields.get('color_key'));
    const surface = texture ? surfaces.of(texture, key, control?.get('kind') === 'talkback') : 'NULL';
    return [berth.x + x - extent.x, berth.y + y - extent.y, width, height, surface].map(String);
  };
  const guard = guardOf(placement);
  return { ...berth, placement, init: argsOf(placement.rect, ''), guard: guard && argsOf(guard, 'guard.') };
}

function noteUnsaid({ leftOut }: Sheet, name: string, keys: readonly string[]): void {
  if (keys.length > 0) leftOut.add(`${name}: ${listed([...new Set(keys)])}`);
}

export function addControl(desk: Desk, thing: Thing, control: Fields): void {
  const { sheet, surfaces } = desk;
  const { name } = thing;
  const className = library.libraryClass(control);
  if (!className)
    return void sheet.leftOut.add(`${name}, because a ${asText(control.get('kind'))} like it needs a class of its own`);
  const member = sheet.member(className, name);
  const calls = (all: readonly string[]): string[] =>
    onlyIf(
      sheet.condition,
      all.map((call) => `${member}.${call};`),
    );
  sheet.addTo(sheet.condition ? FOR_MISSION : 'InitSwitches', calls(library.registerCalls(name, control)));
  const bindings = [control, ...[...thing.placements.values()].map(({ fields }) => fields)].flatMap((fields) => [
    ...fields.keys(),
  ]);
  noteUnsaid(
    sheet,
    name,
    bindings.filter((key) => /^(bind\.|supply_note$|fine_steps$|lit_frames$)/.test(key)),
  );

  const seat = seatOf(desk, thing);
  if (!seat) return;
  const { fields, rect } = seat.placement;
  const { args, isDrawnSo } = library.initExtras(control, fields);
  if (!isDrawnSo)
    sheet.cautions.add(
      `${className} draws other frames than ${name} has. Arrange its bitmap like that of a ${className} of NASSP's.`,
    );
  if (library.isGuarded(control) && !seat.guard)
    sheet.cautions.add(`The guard of ${name} needs a texture, without which it cannot be opened.`);
  const border = className === 'IndicatorSwitch' ? [] : [surfaces.border(rect.width, rect.height)];
  const guard = seat.guard && [...seat.guard, ...library.guardExtras(control, fields, 'NULL')];
  const init = `Init(${[...seat.init, ...border, seat.row, ...args].join(', ')})`;
  sheet.addTo('SetSwitches', calls([init, ...(guard ? [`InitGuard(${guard.join(', ')})`] : [])]));
}

function noteMoved({ cautions }: Sheet, { callee, setting }: Written): void {
  if (setting) cautions.add(`${callee} has a condition where it stands now. Give it the same in its new place.`);
}

/** A mission's `Register` goes where the mission is known. */
function reregister({ sheet }: Desk, written: Written, lines: readonly string[]): void {
  const { condition } = sheet;
  if (condition === undefined || written.within.endsWith(FOR_MISSION)) return sheet.replace(written, lines);
  sheet.replaceAlways(written, []);
  noteMoved(sheet, written);
  sheet.addTo(FOR_MISSION, sheet.either(written, lines));
}

/** Its own arguments stay, such as the supply or the system that it is wired to. */
function reseat(
  desk: Desk,
  { init, guard, row: ownRow }: ControlOrigin & { init: Written },
  thing: Thing | undefined,
): void {
  const { sheet } = desk;
  const seat = thing && seatOf(desk, thing, ownRow);
  const amps = asNumber(thing?.control?.get('rating_amps'));
  const row = init.args.indexOf(ownRow ?? '');
  const args = seat && [...seat.init, ...init.args.slice(5, row), seat.row, ...init.args.slice(row + 1)];
  if (args && amps !== undefined && Number(args[row + 2]) !== amps)
    args.splice(row + 1, 2, args[row + 1] ?? 'NULL', String(amps));
  const lines = args ? [statementOf({ ...init, args })] : [];
  // A row forgets its controls when it is set up, so one that comes from elsewhere joins it at the end.
  const isInPlace = seat?.row === ownRow;
  sheet.replace(init, isInPlace ? lines : []);
  if (!isInPlace && seat) noteMoved(sheet, init);
  if (!isInPlace) sheet.addTo('SetSwitches', onlyIf(sheet.condition, lines));
  if (guard)
    sheet.replace(guard, seat?.guard ? [statementOf({ ...guard, args: [...seat.guard, ...guard.args.slice(5)] })] : []);
}

/** `after` is lacking for a control that is removed. */
export function changeControl(
  desk: Desk,
  origin: ControlOrigin | undefined,
  before: Thing,
  after: Thing | undefined,
): void {
  const { sheet } = desk;
  const { name } = after ?? before;
  const control = after?.control;
  const count = (fields: Fields | undefined): number => positionsOf(fields).length;
  const isSaid = (key: string): boolean => {
    if (key === 'positions') return count(control) !== count(before.control);
    const [was, is] = [before, after].map(
      (each) =>
        each?.control &&
        (key === 'default' ? library.defaultText(each.control) : library.savedNameText(each.name, each.control)),
    );
    return !REGISTER_KEYS.includes(key) || was !== is;
  };
  const keys = control ? differingKeys(before.control, control).filter(isSaid) : [];
  const panels = new Set([...before.placements.keys(), ...(after?.placements.keys() ?? [])]);
  const placeKeys = [...panels].flatMap((panel) => {
    const [was, is] = [before, after].map((each) => each?.placements.get(panel)?.fields);
    return was && is ? differingKeys(was, is) : ['pos2d.x'];
  });
  const isRegistered = !control || keys.some((key) => REGISTER_KEYS.includes(key));
  const isSeated = keys.includes('rating_amps') || placeKeys.some((key) => PLACE_KEY.test(key));
  const hasGuard = before.control && library.isGuarded(before.control);
  const isSet = (key: string): boolean =>
    key in library.SETTERS && (key !== 'guard.type' || Boolean(hasGuard && control?.has(key)));
  const setters = keys.filter(isSet);
  const unsaid = [
    ...keys.filter((key) => !isSet(key) && ![...REGISTER_KEYS, 'rating_amps'].includes(key)),
    ...placeKeys.filter((key) => !PLACE_KEY.test(key)),
  ];
  if (!isRegistered && !isSeated && setters.length === 0) return noteUnsaid(sheet, name, unsaid);

  const { register, init } = origin ?? {};
  // A meter's `Init` has no rectangle.
  const canSeat = init && (!after || init.args.indexOf(origin?.row ?? '') > 4);
  if (
    !origin ||
    (isRegistered && !register) ||
    (isSeated && !canSeat) ||
    (control && isRegistered && count(control) === 0)
  ) {
    const reason = origin
      ? 'the source has no plain statement of its own for that'
      : 'no import tells where the source has it';
    return void sheet.leftOut.add(`${after ? 'the changes to' : 'the removal of'} ${name}, because ${reason}`);
  }
  noteUnsaid(sheet, name, unsaid);
  if (isRegistered && register) {
    const [handler = 'PSH', , , ...rest] = register.args;
    const args = control && [handler, library.savedNameText(name, control), library.defaultText(control), ...rest];
    reregister(desk, register, args ? [statementOf({ ...register, args })] : []);
  }
  // After its `Register`, which may have moved.
  const lines = setters.flatMap((key) => (control ? `${origin.member}.${library.SETTERS[key]?.(control)};` : []));
  const isLate = sheet.condition !== undefined || register?.within.endsWith(FOR_MISSION);
  sheet.addTo(isLate ? FOR_MISSION : 'InitSwitches', onlyIf(sheet.condition, lines));
  if (isSeated && init) reseat(desk, { ...origin, init }, after);
  if (!after) sheet.cautions.add(`The member ${origin.member} stays, for the code that reads it.`);
}
