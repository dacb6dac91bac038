import type { FieldSpec } from '$lib/model/fields';
import { portable } from '$lib/model/portable';
import { numberSignal, type Signals } from '$lib/model/signals';
import { STEP_SECONDS } from '../../clock';
import type { Part } from '../../part';
import type { Medium } from '../../world';
import { amount } from '../fields';

export const ZERO_CELSIUS = 273.15;
/** A gas at no temperature would have no pressure, and nothing could be solved. */
export const COLDEST_CELSIUS = -272;

export interface Body {
  readonly own: { celsius: number };
  /** The watts of each heater. */
  readonly heaters: (() => number)[];
  advance(): void;
}

/** All that can be heated, by name. */
export class Bodies implements Medium {
  readonly named = new Map<string, Body>();
  solve = undefined;
}

const group = 'Heat';

export const BODY_FIELDS: readonly FieldSpec[] = [
  amount('temperature_c', 'Temperature', '°C', 'At the start.', { min: COLDEST_CELSIUS, default: 20, group }),
  amount('heat_capacity_j_k', 'Heat capacity', 'J/K', 'With all that is in it.', { min: 0.001, default: 10000, group }),
  amount('heat_loss_w_k', 'Heat loss', 'W/K', 'To its surroundings. None if unset.', { group }),
  amount('surroundings_c', 'Surroundings', '°C', 'What it tends to. Without it, its temperature at the start.', {
    min: COLDEST_CELSIUS,
    needs: 'heat_loss_w_k',
    group,
  }),
];

export const BODY_SIGNALS: Signals = { temperature: numberSignal('Of all of it.', '°C') };

export function bodyOf(part: Part): Body {
  const own = part.keep({ celsius: part.number('temperature_c') }, 'heat');
  const [capacity, loss] = [part.number('heat_capacity_j_k'), part.number('heat_loss_w_k', 0)];
  const surroundings = part.number('surroundings_c', part.number('temperature_c'));
  // The exact answer for steady heat over one step, so that a light body cannot overshoot.
  const kelvinPerWatt =
    loss > 0 ? portable(-Math.expm1((-loss * STEP_SECONDS) / capacity)) / loss : STEP_SECONDS / capacity;
  const body: Body = {
    own,
    heaters: [],
    advance() {
      let watts = loss * (surroundings - own.celsius);
      for (const heater of body.heaters) watts += heater();
      own.celsius += watts * kelvinPerWatt;
    },
  };
  part.world.medium(Bodies).named.set(part.name, body);
  return body;
}
