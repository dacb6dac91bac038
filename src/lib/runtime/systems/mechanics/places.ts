import type { Kind } from '$lib/model/catalog';
import { amount } from '../fields';
import { choice, FRICTION, grouped, signed } from './fields';

const metres = (key: string, label: string, help: string): ReturnType<typeof amount> =>
  amount(key, label, 'm', help, { min: 0.02, max: 1000 });

/** Those of its keys that give a terrain its shape. */
export const SHAPING_GROUPS = ['Ground', 'Obstacles', 'Rocks'];

export const terrain: Kind = {
  name: 'terrain',
  label: 'Terrain',
  help: 'A place with gravity and a ground, which passes through the origin.',
  ports: ['place'],
  fields: [
    amount('gravity_m_s2', 'Gravity', 'm/s²', 'The Moon has 1.62.', { max: 100, default: 9.81 }),
    ...FRICTION,
    ...grouped(
      'Ground',
      amount('ground_m', 'Side', 'm', 'Of its square.', { min: 1, max: 1000, default: 100 }),
      signed('slope_deg', 'Slope', '°', 'Tilts all of it.', 80),
      signed('slope_heading_deg', 'Rises to', '°', '0 is forward, and 90 right.', 360),
      { key: 'height_map', label: 'Height map', help: 'A grey picture of all of it, from above.', type: 'texture' },
      amount('relief_m', 'Relief', 'm', 'From its black to its white. 1 if unset.', { max: 500, needs: 'height_map' }),
    ),
    ...grouped(
      'Obstacles',
      choice('obstacles.*.type', 'Type', ['step', 'bump'], 'A step if unset. It lies across the way forward.'),
      { ...signed('obstacles.*.height_m', 'Height', 'm', 'Below 0 it goes down.', 100), start: 0.1 },
      signed('obstacles.*.at_m', 'Begins at', 'm', 'Forward of the origin. 2 if unset.', 500),
      metres('obstacles.*.length_m', 'Length', 'Of a bump. 0.5 if unset.'),
      choice('obstacles.*.side', 'Side', ['full', 'left', 'right'], 'The full width if unset.'),
    ),
    ...grouped(
      'Rocks',
      amount('rocks.coverage_percent', 'Coverage', '%', 'Of their field. They are half buried balls.', { max: 40 }),
      ...[
        metres('rocks.size_m', 'Size', 'The largest diameter, and thrice the smallest. 0.2 if unset.'),
        signed('rocks.from_m', 'Begin at', 'm', 'Forward of the origin. 1.5 if unset.', 500),
        metres('rocks.length_m', 'Length', 'Of their field. 10 if unset.'),
        metres('rocks.width_m', 'Width', 'Of their field. 6 if unset.'),
        {
          key: 'rocks.seed',
          label: 'Seed',
          help: 'The same gives the same field. 1 if unset.',
          type: 'integer' as const,
        },
      ].map((spec) => ({ ...spec, needs: 'rocks.coverage_percent' })),
    ),
  ],
  signals: {},
};

export const space: Kind = {
  name: 'space',
  label: 'Space',
  help: 'A place without gravity or ground, as for a docking.',
  ports: ['place'],
  fields: [],
  signals: {},
};
