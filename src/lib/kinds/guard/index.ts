import { boundsOf, type Point } from '$lib/model/placement';
import { flagSignal } from '$lib/model/signals';
import type { Fields } from '$lib/model/value';
import type { Click, ControlKind, Drawing, Pose, SignalValue, State } from '../kind';
import { isWithin } from '../pixels';
import { frameOf } from '../positions';
import { clickAt, isNearRim } from '../sphere';
import { drawGuard } from './draw';
import { checkGuard, GUARD_FIELDS, GUARD_PLACEMENT_FIELDS, guardRect, isGuarded } from './fields';

export { guardSheet } from './fields';

/** A switch or button that keeps no memory of its own. */
interface Guardable extends Omit<
  ControlKind,
  'press' | 'drag' | 'release' | 'remember' | 'reach' | 'drawBeneath' | 'write' | 'hear'
> {
  write?(member: string, value: SignalValue, pose: Pose, control: Fields): State | undefined;
  press(state: State, control: Fields, click: Click): State;
  release(state: State, control: Fields): State;
}

/** Whether the guard is open, once the crew has moved it. */
type Memory = boolean;

function isOpen(control: Fields, memory: Memory | undefined): boolean {
  return !isGuarded(control) || (memory ?? control.get('guard.default') === 'open');
}

/** The same kind, whose controls may have a guard. */
export function withGuard(kind: Guardable): ControlKind<Memory> {
  const switchFrame = (drawing: Drawing): Point | undefined => (kind.sprite ?? frameOf)(drawing);
  return {
    ...kind,
    help: `${kind.help} The right button works its guard, if it has one.`,
    fields: [...kind.fields, ...GUARD_FIELDS],
    placementFields: [...(kind.placementFields ?? []), ...GUARD_PLACEMENT_FIELDS],
    signals: {
      ...kind.signals,
      guard_open: { ...flagSignal('Whether its guard is open. True if it has none.'), isSettable: true },
    },
    write(member, value, pose, control) {
      if (member !== 'guard_open') return kind.write?.(member, value, pose, control);
      const isValid = isGuarded(control) && [true, false, 0, 1].some((allowed) => allowed === value);
      return isValid ? { state: pose.state, memory: Boolean(value) } : undefined;
    },
    savedAs: (control) => (isGuarded(control) ? ['state', 'guard_open'] : ['state', null]),
    hint: ({ memory }, control, { button }) =>
      button === 'left' && !isOpen(control, memory) ? 'The guard is closed. Right-click it to open it.' : undefined,
    read: (member, state, control, pose) =>
      member === 'guard_open' ? isOpen(control, pose?.memory) : kind.read(member, state, control, pose),
    idleSignals: (control) => [...(kind.idleSignals?.(control) ?? []), ...(isGuarded(control) ? [] : ['guard_open'])],
    checkPlacement: (placement, control) => [
      ...(kind.checkPlacement?.(placement, control) ?? []),
      ...checkGuard(placement, control),
    ],

    press(state, control, click, memory) {
      if (!isGuarded(control)) return kind.press(state, control, click);
      const open = isOpen(control, memory);
      if (click.button === 'left')
        return open && isWithin(click, { ...click, x: 0, y: 0 }) ? kind.press(state, control, click) : state;
      if (!isWithin(click, guardRect(click.placement ?? new Map(), click))) return state;
      if (!open) return { state, memory: true };
      // The spring has the last word, as in the simulator.
      return { state: kind.release(control.get('guard.type') === 'resetting' ? 0 : state, control), memory: false };
    },
    release: (state, control, memory) => (isOpen(control, memory) ? kind.release(state, control) : state),
    onSphere: {
      help: (control) =>
        (kind.onSphere?.help(control) ?? 'The left button presses it.') +
        (isGuarded(control) ? ' A right click near the rim works its guard.' : ''),
      stroke(pose, control, click) {
        const own = kind.onSphere?.stroke(pose, control, click) ?? [clickAt(click, 0.5, 0.5, click.button)];
        if (click.button === 'left' || !isGuarded(control)) return own;
        // Only the middle of an open switch that has a use for the right button keeps it from the guard.
        if (own[0].button === 'left' && isOpen(control, pose.memory) && !isNearRim(click)) return own;
        const { x, y } = guardRect(click.placement ?? new Map(), click);
        return [{ ...own[0], x, y, button: 'right' }];
      },
    },

    reach(placement, control, width, height) {
      const own = { x: 0, y: 0, width, height };
      return (isGuarded(control) && boundsOf([own, guardRect(placement, own)])) || own;
    },
    // A closed guard paints the switch itself. With a `draw`, an area without a texture would lose its dashed outline.
    sprite: (drawing) => (isOpen(drawing.control, drawing.memory) ? switchFrame(drawing) : undefined),
    drawsBeneath: isGuarded,
    drawBeneath(context, drawing) {
      const { control, memory } = drawing;
      drawGuard(context, drawing, isOpen(control, memory), switchFrame(drawing));
    },
  };
}
