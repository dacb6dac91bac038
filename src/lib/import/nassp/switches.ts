// The controls that are built on NASSP's two-position switch: toggles, buttons and breakers, with their guards.
import { numberOf, whole } from '$lib/formats/cpp/values';
import { sameValue } from '$lib/model/value';
import { FIVE_POSITIONS, SPRINGS, THREE_POSITIONS, TWO_POSITIONS } from './constants';
import { range, sheetFields, type Described, type Draft, type Examination } from './described';
import { blitsOf, cells, lookOf, offsetIn, spriteOf, states, type Frame, type Sprite } from './sprites';

const KINDS: Record<string, { kind: string; positions: readonly string[] }> = {
  two: { kind: 'toggle', positions: TWO_POSITIONS },
  three: { kind: 'toggle', positions: THREE_POSITIONS },
  five: { kind: 'five_position', positions: FIVE_POSITIONS },
  button: { kind: 'button', positions: ['RELEASED', 'PRESSED'] },
  breaker: { kind: 'breaker', positions: ['OUT', 'IN'] },
};
export const ORIENTATIONS = [undefined, 'left_down', 'right_down'];

/** The name of the state that `Register` gives, with a note if there is none such. */
export function defaultOf(
  { note }: Examination,
  positions: readonly string[],
  state: number | undefined,
): string | undefined {
  if (state === undefined) return undefined;
  if (state in positions) return positions[state];
  const nearest = state < 0 ? positions[0] : positions.at(-1);
  note('fault', `starts in state ${state}, which it does not have. It is given "${nearest}".`);
  return nearest;
}

function guardLook(examination: Examination, own: Sprite, count: number, isResetting: boolean, key: unknown): Draft {
  const { specimen, family, bitmaps } = examination;
  const guard = spriteOf(examination, specimen.called('InitGuard'), family === 'three' ? 1 : 2);
  if (!guard) return {};
  const closed = blitsOf(examination, guard, states(count, { guardState: whole(0) }), true).flatMap(
    (blit) => blit ?? [],
  );
  const [open] = blitsOf(examination, guard, states(1), true);
  const showsPosition = closed.some(({ from }) => !sameValue(from, closed[0]?.from));
  const usual = isResetting || family === 'button' ? [0, 1] : count === 2 ? [1, 3, 0] : [1, 2, 3, 0];
  const frames: Frame[] =
    closed.length < count
      ? cells(guard, usual, offsetIn(guard.extras))
      : [...closed.slice(0, showsPosition ? count : 1), ...(open ? [open] : [])].map(({ from }) => from);
  const sheet = sheetFields(bitmaps, guard.sheet, 'guard.');
  return {
    ...sheet,
    'guard.color_key': sheet['guard.color_key'] === key ? undefined : sheet['guard.color_key'],
    'guard.x': guard.rect.x - own.rect.x,
    'guard.y': guard.rect.y - own.rect.y,
    'guard.width': guard.rect.width,
    'guard.height': guard.rect.height,
    'guard.frames': guard.sheet && frames,
  };
}

function breakerFields({ specimen }: Examination, sprite: Sprite | undefined): Draft {
  const [source, amps] = sprite?.extras ?? [];
  const supply = [source, specimen.called('WireTo')?.args[0]].find((each) => each?.type === 'unknown');
  return {
    rating_amps: numberOf(amps) ?? numberOf(specimen.called('MaxAmps')?.args[0]),
    supply_note: supply?.label,
  };
}

export function describeSwitch(examination: Examination): Described {
  const { specimen, family, base } = examination;
  const { kind, positions: usualPositions } = KINDS[family] ?? { kind: 'toggle', positions: TWO_POSITIONS };
  const argument = (name: string, index = 0): number | undefined => numberOf(specimen.called(name)?.args[index]);
  const [register, init] = [specimen.called('Register'), specimen.called('Init')];
  const isGuarded = base.startsWith('Guarded');
  // A subclass may go past its own base, to the method of the plain switch.
  const registrar = register?.owner ?? base;
  const hasGuardArgument = registrar.startsWith('Guarded');
  const isPush = /^(Guarded)?PushSwitch$/.test(registrar);
  const spring = argument('SetSpringLoaded') ?? (isPush ? 1 : argument('Register', hasGuardArgument ? 4 : 3)) ?? 0;
  const isResetting = argument('SetGuardResetsState') !== 0;
  const state = argument('Register', 2);
  const sprite = spriteOf(examination, init);
  const isLatching = family === 'button' && register !== undefined && spring === 0;
  const restsInOne = isLatching && state === 1;
  if (restsInOne)
    examination.note('guessed', 'latches and starts in state 1, so that is taken for its released state.');
  const positions = restsInOne ? usualPositions.toReversed() : usualPositions;
  const control: Draft = {
    kind,
    positions,
    default: defaultOf(examination, positions, positions.length === 2 && state ? 1 : state),
    ...(family === 'breaker' && breakerFields(examination, sprite)),
    latching: isLatching || undefined,
    ...(family !== 'breaker' && family !== 'button' && { spring: spring === 0 ? undefined : SPRINGS[spring] }),
    ...(kind === 'toggle' && { orientation: ORIENTATIONS[argument('SetSideways') ?? 0] }),
    ...(isGuarded && {
      'guard.type': isResetting ? 'resetting' : 'non_resetting',
      'guard.default': hasGuardArgument && argument('Register', 3) ? 'open' : undefined,
    }),
  };
  if (!sprite) return { control };

  const moved = specimen.called('SetOffset');
  const offset = family === 'breaker' ? undefined : offsetIn(moved?.args ?? sprite.extras);
  const usual = positions.length === 2 ? cells(sprite, [1, 0], offset) : cells(sprite, range(positions.length));
  const look = lookOf(examination, sprite, states(positions.length), usual);
  const hasLight = base === 'GuardedPushSwitch' && sprite.sheet && sprite.extras.length >= 4;
  return {
    control,
    rect: sprite.rect,
    placement: {
      ...look,
      lit_frames: hasLight ? [offsetIn(sprite.extras.slice(2))] : undefined,
      ...(isGuarded && guardLook(examination, sprite, positions.length, isResetting, look.color_key)),
    },
  };
}
