import type { Run } from '$lib/runtime/run';
import { Dice } from '../property/dice';
import { readings } from '../systems/flight';
import type { Written } from '../systems/rig';
import { block, point, rover, shape, yard } from './yard';

const [B, C] = ["B == 'ON'", "C == 'ON'"];

/** One of every mechanical kind, all in one another's way, so that any slip in a digit grows. */
export const MECHANICS: Record<string, Written> = {
  ...rover({ sliding_friction: 0.5, friction: 0.7, rolling_resistance: 0.05 }, { top_speed: 400 }),
  Mast: {
    kind: 'link',
    parent: 'Chassis',
    mass_kg: 2,
    ...shape('sphere', [0.2, 0.3, 0.2]),
    ...point('foot', [0, -0.2, 0], [0, -1, 0]),
    ...point('top', [0, 0.2, 0], [0, 1, 0]),
    point: 'foot',
  },
  Slide: {
    ...{ kind: 'joint', parent: 'Mast', motion: 'slide', limits: [0, 0.3], stiffness: 900, rest_at: 0.2, damping: 20 },
    ...{
      mass_kg: 3,
      point: 'foot',
      ...shape('box', [0.1, 0.1, 0.1]),
      ...point('foot', [0, 0, 0], [0, -1, 0]),
      ...point('top', [0, 0.1, 0], [0, 1, 0]),
    },
  },
  Hand: {
    ...{ kind: 'tool', parent: 'Slide', point: 'foot', 'bind.capture': B, tolerance_m: 3, tolerance_deg: 180 },
    ...{ ...point('foot', [0, 0, 0], [0, -1, 0]), ...point('grip', [0, 0.1, 0], [0, 1, 0]) },
  },
  Crate: {
    ...block({ mass_kg: 5, position_m: [0.5, 0, 1.5], ...point('ring', [0, 0.1, 0], [0, 1, 0]) }),
    kind: 'payload',
  },
  Skid: { kind: 'contact_point', body: 'Crate', force_table: [[0.05, 200]], damping: 30, 'send.s.channel': 'skid' },
  Probe: { kind: 'contact_point', type: 'detect', body: 'Chassis', position_m: [0, -0.22, 0.7] },
  Jet: { kind: 'thruster', body: 'Mast', force_n: 300, direction: [1, 0, 0], 'bind.throttle': C },
  Bag: {
    kind: 'deformable',
    place: 'Yard',
    size_m: [0.8, 0.8, 0.8],
    mass_kg: 10,
    pressure_kpa: 1,
    position_m: [0.2, 1.3, 2],
    'bind.held': `!(${B})`,
  },
};
MECHANICS.Chassis = { ...MECHANICS.Chassis, ...point('mast', [0, 0.1, 0], [0, 1, 0]) };

export const traverse = (seed = 1, systems = MECHANICS) =>
  yard(systems, {
    slope_deg: 4,
    'rocks.coverage_percent': 15,
    'rocks.from_m': 1.1,
    'rocks.length_m': 4,
    'rocks.seed': seed,
  });

/** Someone who works the three switches at random, for 6 s. Returns all readings after each turn, by step. */
export function drive({ run, set, wait }: ReturnType<typeof yard>, onTurn: (run: Run) => void = () => {}) {
  const dice = new Dice(7);
  const trace = new Map<number, object>();
  for (let turn = 0; turn < 30; turn++) {
    set(dice.pick(['A', 'B', 'C']), dice.chance(0.7) ? 'ON' : 'OFF');
    trace.set(run.steps, readings(run));
    wait(0.2);
    onTurn(run);
  }
  return trace;
}

/** As text, with every digit. */
export const traceOf = (seed: number) => JSON.stringify([...drive(traverse(seed))], null, 1);
