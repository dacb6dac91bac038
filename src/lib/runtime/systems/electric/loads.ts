import type { Branch } from '../../network';
import type { Part } from '../../part';
import type { SystemKind } from '../../system-kind';
import { amount, ON_FIELD, REQUIRED, wire } from '../fields';
import {
  circuitOf,
  CONSUMER_SIGNALS,
  consumerReaders,
  drawPower,
  leastVoltsOf,
  POWERED_FIELD,
  resistance,
  shortfallOf,
} from './circuit';

const SHORT_OHMS = 0.05;

const SHARED = {
  family: 'Electrical',
  isPhysical: true,
  signals: CONSUMER_SIGNALS,
  failures: { open: 'It takes no current, and does not work.', short: `It is ${SHORT_OHMS} Ω, and does not work.` },
} as const;

function connect(part: Part): {
  branch: Branch;
  own: { works: boolean };
  prepare(): void;
  remark(): string | undefined;
} {
  const circuit = circuitOf(part);
  const [branch, on] = [circuit.branch(part, part.text('from')), part.input('bind.on', true)];
  const own = part.keep({ works: false });
  const isShorted = (): boolean => !!on.value && part.failure === 'short';
  circuit.shorts.push({ part, at: part.text('from'), isShorted });
  return {
    branch,
    own,
    remark: () => (own.works ? shortfallOf(branch.from.level, leastVoltsOf(part)) : undefined),
    prepare() {
      own.works = !!on.value && !part.failure;
      branch.conduct(isShorted() ? 1 / SHORT_OHMS : 0);
    },
  };
}

export const load: SystemKind = {
  ...SHARED,
  name: 'load',
  label: 'Load',
  help: 'A resistance from a point to the ground, such as a lamp.',
  fields: [wire('from', 'From', 'electric'), resistance('Its resistance.', REQUIRED), ON_FIELD, POWERED_FIELD],
  starter: { resistance_ohms: 28 },

  build(part) {
    const [{ branch, own, prepare, remark }, siemens] = [connect(part), 1 / part.number('resistance_ohms')];
    return {
      signals: consumerReaders(part, branch, () => own.works),
      prepare() {
        prepare();
        if (own.works) branch.conduct(siemens);
      },
      remark,
    };
  },
};

export const powerLoad: SystemKind = {
  ...SHARED,
  name: 'power_load',
  label: 'Constant-power load',
  help: 'Electronics that take the same watts at any voltage. Below `powered_above_volts` it is a resistance.',
  fields: [
    wire('from', 'From', 'electric'),
    amount('watts', 'Power', 'W', 'What it takes.', REQUIRED),
    ON_FIELD,
    POWERED_FIELD,
  ],
  starter: { watts: 50 },

  build(part) {
    const [{ branch, own, prepare, remark }, watts] = [connect(part), part.number('watts')];
    drawPower(branch, leastVoltsOf(part), () => (own.works ? watts : undefined));
    return { signals: consumerReaders(part, branch, () => own.works), prepare, remark };
  },
};
