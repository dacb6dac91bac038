// The examples' mechanics against real time, each with all the other systems of its revision, and what resets do to memory.
// The times are medians of the processor time. The runtime runs from its sources.
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { catalog } from '$lib/catalog';
import { DiskFolder } from '$lib/disk/folder';
import { revisionNamed } from '$lib/model/revisions';
import { picturesOf } from '$lib/project/pictures';
import { openProject } from '$lib/project/project';
import { stepsIn } from '$lib/runtime/clock';
import { Supplies } from '$lib/runtime/supplies';
import { J } from '$lib/runtime/systems/mechanics/jolt/library';
import { Transport } from '$lib/runtime/transport';
import { median, secondsOf, type Benchmark } from './support/report';

const REPEATS = 5;
const RESETS = { first: 20, more: 200, steps: 10 };
const MB = 1e6;

type Settings = Readonly<Record<string, string | number>>;

interface Scenario {
  readonly work: string;
  readonly seconds: number;
  /** By the second at which they are made. */
  readonly settings: Readonly<Record<number, Settings>>;
  /** Whether it ended as it should. `read` takes the name of a signal. */
  happened(read: (signal: string) => unknown): boolean;
}

const EXAMPLES: readonly { folder: string; revision: string; scenarios: readonly Scenario[] }[] = [
  {
    folder: 'lander',
    revision: 'Lander/Landing',
    scenarios: [
      {
        work: 'a touchdown',
        seconds: 20,
        settings: {
          0: { BatteryPower: 'ON', RadarPower: 'ON', EngineArm: 'ARM', EngineFire: 'START' },
          2: { BeginDescent: 'PRESSED', Throttle: '80' },
          5: { Throttle: '60' },
          16: { EngineFire: 'STOP' },
        },
        happened: (read) => read('ContactLamp.lit') === true && Number(read('StrutStroke')) > 5,
      },
      {
        work: 'a docking',
        seconds: 15,
        settings: { 0: { Translate: 'FWD' }, 2: { Translate: 'OFF' } },
        happened: (read) => read('Docked') === 'GREY',
      },
    ],
  },
  {
    folder: 'rover',
    revision: 'Rover',
    scenarios: [
      {
        work: 'driving over rocks',
        seconds: 20,
        settings: { 0: { Throttle: 100 } },
        happened: (read) => Number(read('Chassis.z')) > 5 && Number(read('Chassis.strikes')) > 0,
      },
      {
        work: 'the arm picking up its sample',
        seconds: 8,
        settings: { 0: { ArmPose: 'REACH', Grip: 'GRIP' }, 4: { ArmPose: 'STOW' } },
        happened: (read) => read('Holding') === 'GREY' && Number(read('Sample.altitude')) > 0.3,
      },
      {
        work: 'the airbag’s drop',
        seconds: 8,
        settings: { 0: { DropButton: 'PRESSED' } },
        happened: (read) => read('BagLamp.lit') === true,
      },
    ],
  },
];

async function open(folder: string, revision: string): Promise<Transport> {
  const project = openProject(
    new DiskFolder(fileURLToPath(new URL(`../examples/${folder}`, import.meta.url))),
    catalog,
  );
  const { model } = project.snapshot;
  const view = model.resolve(revisionNamed(model.revisions, revision)?.id ?? '');
  const supplies = new Supplies(picturesOf(() => project));
  await supplies.fetch(view);
  return new Transport(catalog, view, false, supplies);
}

function signalOf(text: string): { name: string; member: string } {
  const [name = '', member = ''] = text.split('.');
  return { name, member };
}

/** From a reset, as preview does it: with checkpoints for rewinding, and asking after each step what has to be drawn. */
function play(transport: Transport, { settings }: Scenario, steps: number): void {
  transport.obey({ type: 'reset' });
  const { timeline } = transport;
  for (let step = 0; step < steps; step++) {
    for (const [name, value] of Object.entries(settings[step / stepsIn(1)] ?? {}))
      timeline.act({ type: 'set', settings: [{ signal: signalOf(name), value }] });
    timeline.step();
    timeline.run.takeChanged();
  }
}

function timeOf(transport: Transport, scenario: Scenario): number {
  const seconds = secondsOf(() => play(transport, scenario, stepsIn(scenario.seconds)));
  if (scenario.happened((signal) => transport.timeline.run.read(signalOf(signal)))) return seconds;
  throw new Error(`The run of ${scenario.work} did not end as it should.`);
}

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc') as () => void;

/** In MB. The scenarios take turns, so that each body and constraint is made and given back. */
function memoryAfter(resets: number, transport: Transport, scenarios: readonly Scenario[]): Record<string, number> {
  for (let reset = resets; reset > 0; reset--)
    play(transport, scenarios[reset % scenarios.length] as Scenario, RESETS.steps);
  collect();
  const { prototype: jolt } = J.JoltInterface;
  return {
    'JavaScript heap': process.memoryUsage().heapUsed / MB,
    'Jolt’s memory': (jolt.sGetTotalMemory() - jolt.sGetFreeMemory()) / MB,
  };
}

const benchmark: Benchmark = async (report) => {
  for (const { folder, revision, scenarios } of EXAMPLES) {
    const transport = await open(folder, revision);
    for (const scenario of scenarios) {
      const ours = median(Array.from({ length: REPEATS }, () => timeOf(transport, scenario)));
      const { seconds, work } = scenario;
      report({ work: `${seconds} s of ${work}`, unit: 's', ours, against: 'Real time', theirs: seconds, atMost: 1 });
    }
    const before = memoryAfter(RESETS.first, transport, scenarios);
    for (const [what, ours] of Object.entries(memoryAfter(RESETS.more, transport, scenarios))) {
      const [work, against] = [
        `${what} after ${RESETS.more} more resets of the ${folder}`,
        `after the first ${RESETS.first}`,
      ];
      report({ work, unit: 'MB', ours, against, theirs: before[what] ?? NaN, atMost: 1.02 });
    }
  }
};

export default benchmark;
