import { partKey, partsOf } from '$lib/model/parts';
import { flagSignal, numberSignal } from '$lib/model/signals';
import { mat4, vec3 } from 'gl-matrix';
import { STEP_SECONDS } from '../../clock';
import { Rig } from '../../motions';
import type { Part } from '../../part';
import type { SystemKind } from '../../system-kind';
import { checkAnimation, checkParents, pointingOf, trackerOf } from './checks';
import { ANIMATION_FIELDS, AXES, NEEDS } from './fields';
import { applyMove, identity, movesOf, turnTowards, type Move, type Vector } from './moves';

const AT_STATE = 1e-6;
const FULL_TURN = 360;

function needsOf(part: Part): { name: string; state: number; sign: number; isMet(): boolean }[] {
  return [...partsOf(part.fields, NEEDS).keys()].map((each) => {
    const key = (field: string): string => partKey(NEEDS, each, field);
    const [name, state] = [part.text(key('animation')), part.number(key('state'), 1)];
    const read = part.world.board.reader({ name, member: 'state' });
    const sign = { forward: 1, back: -1 }[part.text(key('direction'))] ?? 0;
    return { name, state, sign, isMet: () => Math.abs(Number(read()) - state) < AT_STATE };
  });
}

/** The state in which the tracking part points nearest to a direction. Beyond 0 to 1 where it can turn all the way. */
function stateTowards({ axis, degrees, span }: Move, points: Vector, direction: Vector, now: number): number {
  const turn = turnTowards(axis, points, direction);
  if (turn === undefined) return now;
  const [sweep, width] = [Math.abs(degrees), span[1] - span[0]];
  const isEndless = sweep === FULL_TURN && width === 1;
  const middle = isEndless ? now * FULL_TURN : sweep / 2;
  const wanted = turn * Math.sign(degrees);
  const nearest = wanted + FULL_TURN * Math.round((middle - wanted) / FULL_TURN);
  return span[0] + width * (isEndless ? nearest / sweep : Math.max(0, Math.min(1, nearest / sweep)));
}

export const animation: SystemKind = {
  name: 'animation',
  label: 'Animation',
  help: 'A state from 0 to 1 that moves its parts. An object follows a part with its own `animation` and `animation_part`.',
  family: 'Animation',
  ports: ['animation'],
  fields: ANIMATION_FIELDS,
  signals: {
    state: numberSignal('From 0 to 1.'),
    at_start: flagSignal('Whether its state is 0.'),
    at_end: flagSignal('Whether its state is 1.'),
    moving: flagSignal('Whether it moved in this step.'),
    blocked: flagSignal('Whether it would move, and waits for another.'),
  },
  failures: { jammed: 'It stays where it is.' },
  starter: { 'bind.target': 'false', 'parts.main.angle_deg': 90 },
  check: checkAnimation,
  checkLinked: checkParents,

  build(part) {
    const [mode, moves, needs] = [part.text('mode'), movesOf(part.fields), needsOf(part)];
    const [target, run] = [part.input('bind.target', 1), part.input('bind.run', true)];
    const [direction, tracker, points] = [
      AXES.map((axis) => part.input(`bind.${axis}`, 0)),
      trackerOf(moves),
      pointingOf(part.fields),
    ];
    const reach = STEP_SECONDS / part.number('duration_s');
    const own = part.keep({ state: part.number('start_state', 0), next: 0, isMoving: false, waitsFor: '' });
    // Through the board, so that a state that is forced or comes from outside moves the parts too.
    const shown = part.world.board.reader({ name: part.name, member: 'state' });

    const { animations } = part.world.medium(Rig);
    const carrierOf = ({ parent, parentAnimation = part.name }: Move): mat4 =>
      (parent === undefined ? undefined : animations.get(parentAnimation)?.(parent)) ?? identity();
    animations.set(part.name, (name) => {
      const move = name === undefined && moves.size === 1 ? [...moves.values()][0] : moves.get(name ?? '');
      return move && applyMove(carrierOf(move), move, Number(shown() ?? own.state));
    });

    function goal(): number {
      if (mode === 'loop') return own.state + Math.min(reach, 1);
      if (mode === 'once' || !tracker) return Math.max(0, Math.min(1, target.value ?? own.state));
      const back = mat4.invert(identity(), carrierOf(tracker)) ?? identity();
      const [x = 0, y = 0, z = 0] = direction.map(({ value }) => value);
      const [tip, root] = [
        [x, y, z],
        [0, 0, 0],
      ].map((point) => vec3.transformMat4([0, 0, 0], point, back)) as [vec3, vec3];
      return stateTowards(tracker, points, vec3.subtract([0, 0, 0], tip, root) as Vector, own.state);
    }

    return {
      signals: {
        state: () => own.state,
        at_start: () => own.state === 0,
        at_end: () => own.state === 1,
        moving: () => own.isMoving,
        blocked: () => own.waitsFor !== '',
      },
      // Decided here, before any animation moves, so that their names have no say in who waits.
      prepare() {
        const wanted = run.value && !part.failure ? goal() : own.state;
        const sign = Math.abs(wanted - own.state) < 1e-12 ? 0 : Math.sign(wanted - own.state);
        const unmet = sign === 0 ? undefined : needs.find((need) => need.sign !== -sign && !need.isMet());
        own.waitsFor = unmet ? `waits for ${unmet.name} to be at ${unmet.state}` : '';
        const isNear = Math.abs(wanted - own.state) <= reach * (1 + AT_STATE);
        own.next = unmet || sign === 0 ? own.state : isNear ? wanted : own.state + sign * reach;
      },
      advance() {
        own.isMoving = own.next !== own.state;
        own.state = own.next < 0 || own.next > 1 ? own.next - Math.floor(own.next) : own.next;
      },
      remark: () => own.waitsFor || undefined,
    };
  },
};
