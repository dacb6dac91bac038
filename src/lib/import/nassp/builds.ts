import { obtain } from '$lib/model/maps';
import { ProjectError } from '$lib/project/folder';
import type { Cockpit } from '../cockpit';
import type { Notes } from '../notes';
import type { Origins } from '../origins';
import type { Bitmaps } from '../source/bitmaps';
import type { Code } from '../source/code';
import { settingValue, type Mission } from '../source/missions';
import { VirtualCockpit } from '../vc/survey';
import type { Vessel } from '../vessels';
import { Backgrounds, type Background } from './backgrounds';
import { Controls } from './controls';
import { missionKeyOf, type Assumptions, type Question } from './facts';
import { planPanels } from './plan';
import { inOrder, surveyCockpit, type Survey } from './survey';
import { Traces } from './traces';
import { VesselRun } from './vessel-run';

/** One condition in the source, such as `Panel278Version` being 2. */
export interface Condition {
  readonly key: string;
  readonly name: string;
  cockpit: Cockpit;
}

export interface Flight {
  readonly mission: string;
  readonly conditions: readonly Condition[];
  cockpit: Cockpit;
}

export interface Builds {
  /** With the defaults of the mission class. */
  readonly usual: Cockpit;
  readonly conditions: readonly Condition[];
  readonly flights: readonly Flight[];
  readonly backgrounds: readonly Background[];
  readonly origins: Origins;
  /** Of the virtual cockpit, if there is one. */
  readonly mesh: VirtualCockpit['mesh'];
}

export interface Inputs {
  readonly code: Code;
  readonly vessel: Vessel;
  readonly missions: readonly Mission[];
  readonly bitmaps: Bitmaps;
  readonly notes: Notes;
  progress(step: string, share: number): void;
}

/** The share of the time that finding the panels takes. */
const PLANNING = 0.35;

function conditionName(key: string, value: number, { usual, others }: Question): string {
  const name = key.replace(/\W+/g, '_').replace(/^_|_$/g, '');
  const isTruth =
    [usual, value, ...others].every((each) => each === 0 || each === 1) && !/(version|number)$/i.test(key);
  return isTruth ? (value ? name : `Not${name}`) : name + String(value).replace('-', 'Minus').replace('.', '_');
}

function registeredIn({ setUp }: VesselRun): string {
  return [...setUp]
    .flatMap(([{ path }, orders]) => (orders.some(({ name }) => name === 'Register') ? path : []))
    .join();
}

function isSameCockpit(a: Cockpit, b: Cockpit): boolean {
  return JSON.stringify([...a]) === JSON.stringify([...b]);
}

/** Runs the vessel's code once as it is, once for each condition that it tests, and once for each mission. */
export function surveyBuilds({ code, vessel, missions, bitmaps, notes, progress }: Inputs): Builds {
  const started = (assumed: Assumptions): VesselRun => {
    const run = new VesselRun(code, notes);
    run.start(assumed);
    return run;
  };
  const first = started(new Map());
  // What decides which controls exist at all is a build of the vessel too, although no mission file sets it.
  const variants = [...first.facts.asked.values()]
    .filter(({ label }) => /^\w+$/.test(label))
    .map((question) => ({
      question,
      values: [...question.others].filter(
        (value) => registeredIn(started(new Map([[question.label, value]]))) !== registeredIn(first),
      ),
    }))
    .filter(({ values }) => values.length > 0);
  const tools = { controls: new Controls(code.program, bitmaps, notes), bitmaps, notes };
  const panels = inOrder(
    vessel,
    planPanels(
      { ...tools, run: first },
      variants.map(({ question }) => question.label),
      (share) => progress('Finding the panels', share * PLANNING),
    ),
  );
  if (panels.length === 0) {
    const { file, line } = code.loadPanel.at;
    throw new ProjectError(
      `${file}:${line}: This function never registers a panel's background, so there is nothing to import.`,
    );
  }
  const backgrounds = new Backgrounds(bitmaps, notes);
  const traces = new Traces(first);
  const virtualCockpit = new VirtualCockpit(code, vessel, notes);
  const shared: Omit<Survey, 'run'> = {
    ...tools,
    vessel,
    panels,
    backgrounds,
    traces,
    virtualCockpit,
    names: new Map(),
  };
  const usual = surveyCockpit({ ...shared, run: first });
  traces.isUsualBuild = false;
  const questions = new Map([...first.facts.asked].filter(([label]) => missionKeyOf(label)));
  const surveyed = new Map([['[]', usual]]);
  // How many builds there will be is not known beforehand, so each takes a part of what is left.
  const report = (step: string): void => progress(step, 1 - (1 - PLANNING) * 0.85 ** surveyed.size);
  const cockpitWith = (assumed: Assumptions): Cockpit =>
    obtain(surveyed, JSON.stringify([...assumed]), () => {
      const run = started(assumed);
      const cockpit = surveyCockpit({ ...shared, run });
      // One setting can lead the code to ask for another.
      for (const [label, question] of run.facts.asked)
        if (missionKeyOf(label)) obtain(questions, label, () => question);
      return cockpit;
    });

  const settingOf = ({ settings }: Mission, { label, usual: value }: Question): number => {
    const key = missionKeyOf(label) ?? '';
    const stated = settings.get(key.toLowerCase());
    const read = stated && settingValue(stated.text);
    if (stated && read === undefined)
      notes.add('skipped', stated.at, `${key} is "${stated.text}", which is neither a number nor TRUE or FALSE.`);
    return read ?? value;
  };
  const conditions = new Map<string, Condition>();
  const consider = (question: Question, values: Iterable<number>, isFlown: (value: number) => boolean): void => {
    const { label, at } = question;
    const key = missionKeyOf(label) ?? label;
    for (const value of [...new Set(values)].filter((each) => each !== question.usual).sort((a, b) => a - b)) {
      const name = conditionName(key, value, question);
      report(`Trying ${name}`);
      const cockpit = cockpitWith(new Map([[label, value]]));
      if (isSameCockpit(cockpit, usual)) continue;
      conditions.set(`${label} ${value}`, { key, name, cockpit });
      if (!isFlown(value))
        notes.add(
          'guessed',
          at,
          `No mission file makes ${key} ${value}, so no mission has the shared change ${name} yet.`,
        );
    }
  };
  for (const question of questions.values()) {
    const flown = missions.map((mission) => settingOf(mission, question));
    // A test against the default suggests a value that nothing means.
    const tested = [...question.others].filter((value) => question.usual <= 1 || value > 1);
    consider(question, [...flown, ...tested], (value) => flown.includes(value));
  }
  for (const { question, values } of variants) consider(question, values, () => false);

  const flights = missions.map((mission): Flight => {
    report(`Building ${mission.name}`);
    const settings = [...questions.values()].flatMap((question): [string, number][] => {
      const value = settingOf(mission, question);
      return value === question.usual ? [] : [[question.label, value]];
    });
    return {
      mission: mission.name,
      conditions: settings.flatMap(([label, value]) => conditions.get(`${label} ${value}`) ?? []),
      cockpit: cockpitWith(new Map(settings)),
    };
  });
  for (const build of [...conditions.values(), ...flights]) build.cockpit = backgrounds.sized(build.cockpit);
  virtualCockpit.noteUnreached();
  return {
    mesh: virtualCockpit.mesh,
    usual: backgrounds.sized(usual),
    conditions: [...conditions.values()],
    flights,
    backgrounds: backgrounds.settle(),
    origins: traces.origins(vessel, shared.names, bitmaps),
  };
}
