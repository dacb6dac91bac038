import type { Body } from '$lib/model/mechanics/assembly';
import { clamped, squared } from '$lib/model/portable';
import { STEP_SECONDS } from '../../../clock';
import type { Part } from '../../../part';
import type { Behaviour } from '../../../system-kind';
import { circuitOf, consumerReaders, drawPower, leastVoltsOf, shortfallOf } from '../../electric/circuit';
import { lookUp } from './bodies';
import { mechanicsOf } from './mechanics';
import type { Demand } from './states';
import { sure } from './sure';

/** Near its target, it covers the rest of the way so many times a second. */
const SERVO_GAIN = 10;
/**
 * Rigid motors on one vehicle would work against one another, by any amount. So each gives its full strength only at
 * this share below its top speed, and makes most of that up from step to step.
 */
const DROOP = { share: 0.03, madeUp: 0.9 };
const STALL = { load: 0.99, speed: 0.1 };

export function motor(part: Part): Behaviour {
  const [{ scene }, { forces }] = [lookUp(part), mechanicsOf(part)];
  const [branch, leastVolts] = [circuitOf(part).branch(part, part.text('from')), leastVoltsOf(part)];
  const [share, target] = [part.input('bind.drive', 0), part.input<number>('bind.target')];
  const [strength, stallWatts] = [part.number('strength'), part.number('stall_watts')];
  // It brakes from the start, so that nothing has rolled away before it has power.
  const asked = part.keep<Demand>({ speed: 0, strength, effort: 0 }, 'demand');
  const own = part.keep({ speed: 0, wanted: 0, isWorking: false, watts: 0, joules: 0, isStalled: false });
  const body = (): Body => sure(scene().blueprint.members.get(part.text('joint'))).body;
  const isPowered = (): boolean => part.failure !== 'open' && branch.from.level > leastVolts;
  const demand = { name: part.name, joint: part.text('joint'), state: asked, ordered: undefined as number | undefined };
  forces.motors.push(demand);
  drawPower(branch, leastVolts, () => own.watts);

  function wantedOf(top: number, pickUp: number, unit: number): number {
    if (demand.ordered !== undefined) return clamped(demand.ordered, -top, top);
    if (target.value === undefined) return top * clamped(share.value ?? 0, -1, 1);
    const way = target.value * unit - scene().stateOf(body()).travel.at;
    // No faster than it can still stop from.
    return Math.sign(way) * Math.min(top, SERVO_GAIN * Math.abs(way), Math.sqrt(pickUp * Math.abs(way)));
  }

  return {
    signals: {
      ...consumerReaders(part, branch, () => part.failure !== 'open'),
      load: () => (own.isWorking ? (100 * Math.abs(asked.effort)) / strength : 0),
      stalled: () => own.isStalled,
      energy: () => own.joules / 3600,
    },
    prepare() {
      if (!part.world.passesTime) return;
      const { unit } = sure(body().mount).joint;
      const top = part.number('top_speed') * unit;
      const pickUp = top / Math.max(STEP_SECONDS, part.number('spin_up_s'));
      own.wanted = isPowered() ? wantedOf(top, pickUp, unit) : 0;
      const change = clamped(own.wanted - own.speed, -pickUp * STEP_SECONDS, pickUp * STEP_SECONDS);
      own.speed = isPowered() && !part.failure ? own.speed + change : 0;
      asked.strength =
        !isPowered() && part.failure !== 'seized' && part.fields.get('freewheels') === true ? 0 : strength;
      // Standing still, it is held by its brake, which takes nothing.
      own.isWorking = Math.max(Math.abs(own.wanted), Math.abs(own.speed)) > 1e-3 * top;
      asked.damping = own.isWorking && !part.failure ? strength / (DROOP.share * top) : undefined;
      asked.speed = own.speed + (DROOP.madeUp * asked.effort) / (asked.damping ?? Infinity);
    },
    advance() {
      const { rate } = scene().stateOf(body()).travel;
      const load = part.failure === 'seized' ? 1 : Math.abs(asked.effort) / strength;
      own.joules += branch.flow * branch.from.level * STEP_SECONDS;
      own.watts = own.isWorking ? Math.max(0, asked.effort * rate) + stallWatts * squared(load) : 0;
      own.isStalled = own.isWorking && load > STALL.load && rate / own.wanted < STALL.speed;
    },
    remark: () => (own.isStalled ? 'is stalled' : shortfallOf(branch.from.level, leastVolts)),
  };
}
