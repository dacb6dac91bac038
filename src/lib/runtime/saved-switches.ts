// The lines of a saved flight as settings of controls, and back.
import type { SwitchLine } from '$lib/formats/scenario';
import type { Pose } from '$lib/kinds/kind';
import { groupBy } from '$lib/model/maps';
import { positionsOf } from '$lib/model/positions';
import { asText } from '$lib/model/value';
import { counted } from '$lib/model/words';
import type { Setting } from './actions';
import type { Control } from './control';
import type { Run } from './run';

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** As the simulator prints a fraction or a reading. */
const DECIMALS = 6;

export interface Remark {
  readonly line: number;
  readonly text: string;
}

export interface Loaded {
  /** With the defaults of the controls that the flight does not set, as in the simulator. */
  readonly settings: readonly Setting[];
  /** The names of the controls that it sets. */
  readonly taken: readonly string[];
  readonly remarks: readonly Remark[];
  /** The lines that no control is saved as. */
  readonly unknown: readonly SwitchLine[];
}

function savedControls(run: Run): { control: Control; name: string; members: readonly (string | null)[] }[] {
  return run.view.all('control').flatMap(({ id, name, fields }) => {
    const control = run.controlOf(id);
    const members = control?.kind.savedAs?.(fields);
    return control && members ? { control, members, name: asText(fields.get('saved_name')) || name } : [];
  });
}

function startOf({ kind, entity }: Control): Pose {
  return { state: kind.initial(entity.fields) };
}

/**
 * A knob has two forms. Later versions of the simulator print a fraction of its travel, with a decimal point. Earlier
 * ones print a whole number: its value, or the position that it had while it was a rotary.
 */
function isFraction(word: string | undefined, usual: boolean): boolean {
  return word === undefined ? usual : /[.e]/i.test(word);
}

/** What one number asks for. */
function wishOf({ entity }: Control, member: string, word: string): [member: string, value: number] {
  const value = NUMBER.test(word) ? Number(word) : NaN;
  if (member === 'fraction') return [isFraction(word, true) ? member : '', value];
  if (member !== 'state' || !isFraction(word, false) || entity.kind?.isInstant) return [member, value];
  return [member, value >= 0 && value <= 1 ? Math.round(value * (positionsOf(entity.fields).length - 1)) : NaN];
}

/** The pose that a line gives, or nothing if the control cannot stand so. */
function poseFrom(control: Control, members: readonly (string | null)[], numbers: readonly string[]): Pose | undefined {
  let pose = startOf(control);
  if (numbers.length === 0) return undefined;
  for (const [index, word] of numbers.entries()) {
    const member = members[index];
    if (member === undefined || member === null) continue;
    const [wanted, value] = wishOf(control, member, word);
    const response = Number.isNaN(value) ? undefined : control.kind.write?.(wanted, value, pose, control.entity.fields);
    if (response === undefined) return undefined;
    pose = { ...pose, ...(typeof response === 'number' ? { state: response } : response) };
  }
  return pose;
}

/** A pose as the numbers of a line, in the form that `like` has. */
function numbersOf(
  { kind, entity }: Control,
  members: readonly (string | null)[],
  pose: Pose,
  like: readonly string[],
): string[] {
  // Without its readings, a talkback gives the face that it was told to show, powered or not.
  const read = (member: string): number =>
    Number(kind.read(member, pose.state, entity.fields, { ...pose, readings: undefined }));
  return members.map((member, index) => {
    const word = like[index];
    if (member === null) return word ?? '0';
    if (member === 'fraction' && !isFraction(word, true) && Number.isInteger(read(''))) return String(read(''));
    if (member === 'state' && isFraction(word, false) && !kind.isInstant)
      return (read(member) / Math.max(1, positionsOf(entity.fields).length - 1)).toFixed(DECIMALS);
    return member === 'fraction' || member === '' ? read(member).toFixed(DECIMALS) : String(read(member));
  });
}

function linesByName(lines: readonly SwitchLine[]): Map<string, SwitchLine[]> {
  return groupBy(lines, ({ name }) => name.toLowerCase());
}

export function loadSwitches(run: Run, lines: readonly SwitchLine[]): Loaded {
  const [byName, known] = [linesByName(lines), new Set<string>()];
  const [settings, taken, remarks] = [[] as Setting[], [] as string[], [] as Remark[]];
  for (const { control, name, members } of savedControls(run)) {
    const { kind, entity } = control;
    const own = byName.get(name.toLowerCase())?.at(-1);
    const pose = own && poseFrom(control, members, own.numbers);
    known.add(name.toLowerCase());
    for (const member of members) {
      const { state, memory } = pose ?? startOf(control);
      if (member === null) continue;
      settings.push({
        signal: { name: entity.name, member },
        value: kind.read(member, state, entity.fields, { state, memory }),
      });
    }
    if (!own) continue;
    if (pose) taken.push(entity.name);
    else {
      const { length } = positionsOf(entity.fields);
      const why = length > 0 ? `but has ${counted(length, 'position')}` : 'which is outside its range';
      remarks.push({
        line: own.line,
        text: `${own.name} is saved as ${own.numbers.join(' ') || 'nothing'}, ${why}. It has its default, and the line is kept.`,
      });
    }
    const last = lines.findLast((line) => line.name.toLowerCase().startsWith(name.toLowerCase()));
    if (last && last !== own && last.numbers[0] !== own.numbers[0])
      remarks.push({
        line: last.line,
        text: `The simulator gives ${name} the state of ${last.name}, because names match by their start. Here it has its own.`,
      });
  }
  return {
    settings,
    taken,
    remarks: remarks.sort((a, b) => a.line - b.line),
    unknown: lines.filter(({ name }) => !known.has(name.toLowerCase())),
  };
}

/** The lines that have to change, or to be added, for the flight to have the switches as the run does. */
export function saveSwitches(run: Run, lines: readonly SwitchLine[]): (Omit<SwitchLine, 'line'> & { line?: number })[] {
  const byName = linesByName(lines);
  return savedControls(run).flatMap(({ control, name, members }) => {
    // An indicator with a binding shows our systems, of which the flight knows nothing. No line can hold a blank.
    const { input } = control.kind;
    if ((input && control.entity.fields.has(input.key)) || /[\s\p{Cc}]/u.test(name)) return [];
    const own = byName.get(name.toLowerCase())?.at(-1);
    const like = own?.numbers ?? [];
    const before = numbersOf(control, members, (own && poseFrom(control, members, like)) ?? startOf(control), like);
    const now = numbersOf(control, members, control.pose, like);
    if (now.every((word, index) => word === before[index])) return [];
    return {
      name,
      line: own?.line,
      numbers: now.filter((_, index) => !own || index < like.length || members[index] !== null),
    };
  });
}
