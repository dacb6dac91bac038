import { flagSignal } from '$lib/model/signals';
import { asNumber } from '$lib/model/value';
import { stepsIn } from '../../clock';
import type { SystemKind } from '../../system-kind';
import { amount, ON_FIELD, REQUIRED, wire } from '../fields';
import { circuitOf, LEAST_OHMS, shortfallOf } from './circuit';
import { link, LINK_FAILURES, LINK_FIELDS, LINK_SIGNALS } from './link';

export const relay: SystemKind = {
  name: 'relay',
  label: 'Relay',
  help: 'A contact that a coil works.',
  family: 'Electrical',
  isPhysical: true,
  fields: [
    ...LINK_FIELDS,
    wire('coil', 'Coil on', 'electric', { ...REQUIRED, passes: 'energised' }),
    { ...ON_FIELD, label: 'Coil when', help: 'The coil is connected while this is true. Without it, always.' },
    amount('coil_ohms', 'Coil', 'Ω', 'The coil’s resistance.', { min: LEAST_OHMS, default: 400 }),
    amount('pull_in_volts', 'Pulls in', 'V', 'It pulls in above this.', { default: 18 }),
    amount('drop_out_volts', 'Drops out', 'V', 'It drops out below this.', { default: 7 }),
    amount('delay_s', 'Delay', 's', 'How long it takes either way.'),
    { key: 'normally_closed', label: 'Normally closed', help: 'It conducts until it pulls in.', type: 'flag' },
  ],
  signals: { ...LINK_SIGNALS, energised: flagSignal('Whether it has pulled in.') },
  failures: LINK_FAILURES,
  check: (fields) =>
    (asNumber(fields.get('drop_out_volts')) ?? 0) > (asNumber(fields.get('pull_in_volts')) ?? Infinity)
      ? [
          {
            field: 'drop_out_volts',
            message: 'drops out above the voltage at which it pulls in.',
            remedy: 'Make drop_out_volts the lower.',
          },
        ]
      : [],

  build(part) {
    const coil = circuitOf(part).branch(part, part.text('coil'), undefined, 'coil');
    const [on, siemens] = [part.input('bind.on', true), 1 / part.number('coil_ohms')];
    const [pullIn, dropOut] = [part.number('pull_in_volts'), part.number('drop_out_volts')];
    const [delay, isInverted] = [stepsIn(part.number('delay_s', 0)), part.fields.get('normally_closed') === true];
    const own = part.keep({ isEnergised: false, waited: 0 });
    const contacts = link(part, () => own.isEnergised !== isInverted);
    return {
      signals: { ...contacts.signals, energised: () => own.isEnergised },
      prepare() {
        contacts.prepare();
        coil.conduct(on.value ? siemens : 0);
      },
      advance() {
        const pulls = !!on.value && coil.from.level > (own.isEnergised ? dropOut : pullIn);
        own.waited = pulls === own.isEnergised ? 0 : own.waited + 1;
        if (own.waited >= delay) own.isEnergised = pulls;
      },
      remark: () => (on.value && !own.isEnergised ? shortfallOf(coil.from.level, pullIn) : undefined),
    };
  },
};
