import { flagSignal, numberSignal } from '$lib/model/signals';
import { STEP_SECONDS } from '../../clock';
import type { Part } from '../../part';
import type { Behaviour, SystemKind } from '../../system-kind';
import { amount, condition, ends, REQUIRED } from '../fields';
import { carriesField, checkCarried } from './carried';
import type { Phase } from './fluids';
import { areaOf } from './orifice';
import { FLOW_SIGNALS, Passage } from './passage';
import { PASCALS_PER_KPA } from './plumbing';

/** A regulator or a relief valve goes from shut to wide open over this share of its setting. */
const BAND = 0.02;

function shared(usual: Phase, more: SystemKind['fields']): Omit<SystemKind, 'name' | 'label' | 'help' | 'build'> {
  const bore = amount('bore_mm', 'Bore', 'mm', 'The ideal round opening that passes as much.', { default: 5 });
  return {
    family: 'Fluid',
    isPhysical: true,
    fields: [...ends('fluid'), bore, ...more, carriesField(usual)],
    signals: FLOW_SIGNALS,
    checkLinked: checkCarried(usual),
  };
}

export const valve: SystemKind = {
  ...shared('liquid', [
    {
      key: 'bind.open',
      label: 'Open when',
      help: 'True or false, or how far from 0 to 1. Without it, it is a line that is always open.',
      type: 'expression',
      gives: 'number',
    },
    amount('travel_s', 'Travel time', 's', 'From shut to open. At once if unset.'),
    condition('bind.powered', 'Powered when', 'It answers only while this is true. Without it, always.'),
    {
      key: 'unpowered',
      label: 'Without power',
      help: 'It `stays` if unset.',
      type: 'choice',
      choices: ['stays', 'closes', 'opens'],
      needs: 'bind.powered',
    },
  ]),
  name: 'valve',
  label: 'Valve',
  help: 'A path that opens and shuts. It starts where its binding first wants it.',
  signals: {
    open: flagSignal('Whether it is fully open.'),
    closed: flagSignal('Whether it is fully shut.'),
    position: numberSignal('How far it is open.', '%'),
    ...FLOW_SIGNALS,
  },
  failures: { stuck: 'It stays where it is.' },

  build(part) {
    const [passage, area] = [new Passage(part, 'liquid'), areaOf(part.number('bore_mm'))];
    const [wish, powered] = [part.input('bind.open', 1), part.input('bind.powered', true)];
    const [reach, unpowered] = [STEP_SECONDS / part.number('travel_s', 0), part.text('unpowered')];
    const own = part.keep({ opening: 0, hasStarted: false });
    const target = (): number => {
      if (powered.value) return Math.max(0, Math.min(1, wish.value ?? 0));
      return unpowered === 'opens' ? 1 : unpowered === 'closes' ? 0 : own.opening;
    };
    return {
      signals: {
        open: () => own.opening === 1,
        closed: () => own.opening === 0,
        position: () => 100 * own.opening,
        flow: () => passage.flow,
      },
      prepare() {
        if (!own.hasStarted && !part.world.passesTime) own.opening = target();
        passage.area = area * own.opening;
      },
      advance() {
        own.hasStarted = true;
        const left = part.failure ? 0 : target() - own.opening;
        // The margin lets a travel of whole steps end in its last one, despite rounding.
        if (left !== 0)
          own.opening = Math.abs(left) <= reach * 1.000001 ? target() : own.opening + Math.sign(left) * reach;
      },
    };
  },
};

const AUTOMATIC_FAILURES = { open: 'It is stuck wide open.', closed: 'It is stuck shut.' };

/** `govern` sets the passage up while the valve is sound. */
function automatic(part: Part, usual: Phase, govern: (passage: Passage) => void): Behaviour {
  const [passage, area] = [new Passage(part, usual), areaOf(part.number('bore_mm'))];
  return {
    signals: { flow: () => passage.flow },
    prepare() {
      passage.area = part.failure === 'closed' ? 0 : area;
      passage.isOneWay = !part.failure;
      passage.limit = undefined;
      passage.drop = 0;
      if (!part.failure) govern(passage);
    },
  };
}

export const checkValve: SystemKind = {
  ...shared('liquid', [amount('crack_kpa', 'Opens at', 'kPa', 'The difference that it takes to open. None if unset.')]),
  name: 'check_valve',
  label: 'Check valve',
  help: 'It passes one way only.',
  failures: AUTOMATIC_FAILURES,
  build(part) {
    const crack = part.number('crack_kpa', 0) * PASCALS_PER_KPA;
    return automatic(part, 'liquid', (passage) => (passage.drop = crack));
  },
};

export const reliefValve: SystemKind = {
  ...shared('gas', [
    amount('set_kpa', 'Set to', 'kPa', 'The absolute pressure above which it opens.', { ...REQUIRED, min: 1 }),
  ]),
  name: 'relief_valve',
  label: 'Relief valve',
  help: `It vents what is above its setting, and is wide open ${100 * BAND}% above it.`,
  failures: AUTOMATIC_FAILURES,
  starter: { set_kpa: 2000 },
  build(part) {
    const set = part.number('set_kpa') * PASCALS_PER_KPA;
    return automatic(part, 'gas', (passage) => {
      const gain = passage.mostAt(set * (1 + BAND)) / (set * BAND);
      passage.limit = { a: gain, b: 0, c: -gain * set };
    });
  },
};

export const regulator: SystemKind = {
  ...shared('gas', [
    amount('set_kpa', 'Set to', 'kPa', 'The absolute pressure that it keeps behind it.', { ...REQUIRED, min: 1 }),
  ]),
  name: 'regulator',
  label: 'Regulator',
  help: `It fills what is behind it up to its setting, and is wide open ${100 * BAND}% below it. It does not vent.`,
  failures: AUTOMATIC_FAILURES,
  starter: { set_kpa: 1500 },
  build(part) {
    const set = part.number('set_kpa') * PASCALS_PER_KPA;
    return automatic(part, 'gas', (passage) => {
      const gain = passage.mostAt(Math.max(set, passage.upstreamPascals)) / (set * BAND);
      passage.limit = { a: 0, b: gain, c: gain * set };
    });
  },
};
