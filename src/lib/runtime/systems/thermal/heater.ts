import { squared } from '$lib/model/portable';
import { asNumber } from '$lib/model/value';
import type { SystemKind } from '../../system-kind';
import { circuitOf, CONSUMER_SIGNALS, consumerReaders } from '../electric/circuit';
import { amount, ON_FIELD, REQUIRED, wire } from '../fields';
import { Bodies, COLDEST_CELSIUS } from './body';

const THERMOSTAT = { min: COLDEST_CELSIUS, group: 'Thermostat' };

export const heater: SystemKind = {
  name: 'heater',
  label: 'Heater',
  help: 'A resistance that warms a tank or a thermal mass, with or without a thermostat.',
  family: 'Thermal',
  isPhysical: true,
  fields: [
    wire('from', 'From', 'electric'),
    wire('heats', 'Heats', 'thermal', { ...REQUIRED, isOutlet: true }),
    amount('watts', 'Power', 'W', 'At its rated voltage.', REQUIRED),
    amount('rated_volts', 'Rated for', 'V', 'Its power goes with the square of the voltage.', { min: 1, default: 28 }),
    ON_FIELD,
    amount('on_below_c', 'On below', '°C', 'The thermostat closes below this. Without it, there is none.', THERMOSTAT),
    amount('off_above_c', 'Off above', '°C', 'It opens above this. Without it, at the same temperature.', {
      ...THERMOSTAT,
      needs: 'on_below_c',
    }),
  ],
  signals: CONSUMER_SIGNALS,
  failures: { open: 'It takes no current.', welded: 'Its thermostat stays closed.' },
  starter: { watts: 100 },
  check: (fields) =>
    (asNumber(fields.get('off_above_c')) ?? Infinity) < (asNumber(fields.get('on_below_c')) ?? -Infinity)
      ? [
          {
            field: 'off_above_c',
            message: 'goes off below the temperature at which it comes on.',
            remedy: 'Make off_above_c the higher.',
          },
        ]
      : [],

  build(part) {
    const branch = circuitOf(part).branch(part, part.text('from'));
    const body = part.world.medium(Bodies).named.get(part.text('heats'));
    const siemens = part.number('watts') / squared(part.number('rated_volts'));
    const low = part.number('on_below_c', Infinity);
    const high = part.number('off_above_c', low);
    const [on, own] = [part.input('bind.on', true), part.keep({ isCalling: false, isOn: false })];
    body?.heaters.push(() => branch.flow * branch.from.level);
    return {
      signals: consumerReaders(part, branch, () => own.isOn),
      prepare() {
        own.isCalling = (body?.own.celsius ?? 0) < (own.isCalling ? high : low);
        own.isOn = !!on.value && (part.failure ? part.failure === 'welded' : own.isCalling);
        branch.conduct(own.isOn ? siemens : 0);
      },
      remark: () => (own.isCalling ? undefined : 'is held off by its thermostat'),
    };
  },
};
