// The `[[drive]]` tables of a terrain case, and their `[defaults]`.
import { OUTCOMES, START_KEYS, USUAL_LIMITS, type Drive, type Outcome } from '$lib/model/case';
import { quoteKey } from '$lib/model/keys';
import { asNumber, asText, type Fields } from '$lib/model/value';
import { seconds, text, TOP, valuesOf, type CaseKey } from './case-keys';
import { tablesAt, type Entry, type Table } from './document';
import { TomlError } from './errors';
import { valueOf } from './leaves';
import type { Position } from './syntax';

export const DRIVE = 'drive';
export const DEFAULTS = 'defaults';
const [START, TERRAIN] = ['start.', 'terrain.'];

const amount = (key: string, unit: string, help: string): CaseKey => ({ key, unit, help, type: 'number', min: 0 });

export const DRIVE_KEYS: readonly CaseKey[] = [
  text('name', 'What it tries. Without it, its number.'),
  text('vehicle', 'The base that drives. It is needed.'),
  amount('goal_m', 'm', 'How far ahead of its start the goal line is. It is needed.'),
  amount(
    'speed_m_s',
    'm/s',
    'The motors of its wheels keep this, whatever their bindings say. Without it, the steps drive.',
  ),
  { key: 'outcome', help: 'How it is to end. `reached` if unset.', type: 'choice', choices: Object.keys(OUTCOMES) },
  seconds('limits.time_s', `${USUAL_LIMITS.time_s} if unset.`),
  amount('limits.roll_deg', '°', `From level, either way. ${USUAL_LIMITS.roll_deg} if unset.`),
  amount('limits.pitch_deg', '°', `From level, either way. ${USUAL_LIMITS.pitch_deg} if unset.`),
  amount('limits.drift_m', 'm', 'To either side of the straight way.'),
  { key: 'limits.strikes', help: 'How often its hull may hit something.', type: 'integer', min: 0 },
];

export interface PlacedDrive extends Drive {
  /** In the drive or in the defaults. Of a key that is in neither, the drive's own place. */
  placeOf(key: string): Position;
}

function entriesOf(table: Table, prefix = ''): [string, Entry][] {
  return [...table.entries].flatMap(([name, entry]): [string, Entry][] => {
    const key = prefix + quoteKey(name);
    return entry.type === 'table' ? entriesOf(entry, `${key}.`) : [[key, entry]];
  });
}

/** Throws for a key that no drive has. */
function checkedEntriesOf(table: Table): [string, Entry][] {
  const all = entriesOf(table);
  const entries = new Map(all.filter(([key]) => !key.startsWith(TERRAIN)));
  valuesOf({ entries, at: table.at }, DRIVE_KEYS, [...START_KEYS.map((key) => START + key), `${TERRAIN}KEY`]);
  return all;
}

function readDrive(table: Table, defaults: readonly [string, Entry][], number: number): PlacedDrive {
  const entries = new Map([...defaults, ...checkedEntriesOf(table)]);
  const placeOf = (key: string): Position => entries.get(key)?.at ?? table.at ?? TOP;
  const under = (prefix: string): Fields =>
    new Map(
      [...entries].flatMap(([key, entry]) =>
        key.startsWith(prefix) ? [[key.slice(prefix.length), valueOf(entry, 'number')]] : [],
      ),
    );
  const values = under('');
  const [vehicle, goal] = [asText(values.get('vehicle')), asNumber(values.get('goal_m'))];
  if (vehicle === undefined || goal === undefined) {
    const key = vehicle === undefined ? 'vehicle' : 'goal_m';
    throw new TomlError(
      `This drive has no ${key}.`,
      `Add it here, or under [${DEFAULTS}].`,
      placeOf(key),
      'missing-key',
    );
  }
  return {
    ...{ vehicle, goal_m: goal, placeOf, start: under(START), terrain: under(TERRAIN) },
    name: asText(values.get('name')) ?? `drive ${number}`,
    speed_m_s: asNumber(values.get('speed_m_s')),
    // It and the limits have been checked against `DRIVE_KEYS`.
    outcome: (asText(values.get('outcome')) ?? 'reached') as Outcome,
    limits: { ...USUAL_LIMITS, ...Object.fromEntries(under('limits.')) },
  };
}

export function readDrives(root: Table): PlacedDrive[] {
  const [defaults, written, tables] = [root.entries.get(DEFAULTS), root.entries.get(DRIVE), tablesAt(root, DRIVE)];
  const at = (written ?? defaults)?.at ?? TOP;
  if (defaults && defaults.type !== 'table')
    throw new TomlError(
      `${DEFAULTS} is not one table.`,
      `Write [${DEFAULTS}], with one pair of brackets.`,
      defaults.at ?? TOP,
      'wrong-type',
    );
  if ((defaults || written) && tables.length === 0)
    throw new TomlError(
      'This terrain case has no drive.',
      `Write [[${DRIVE}]], with two pairs of brackets, above each.`,
      at,
      'missing-key',
    );
  const shared = defaults ? checkedEntriesOf(defaults) : [];
  const drives = tables.map((table, index) => readDrive(table, shared, index + 1));
  const second = drives.find(({ name }, index) => drives.findIndex((other) => other.name === name) < index);
  if (second)
    throw new TomlError(
      `Two drives are called "${second.name}".`,
      'Give each its own name.',
      second.placeOf('name'),
      'duplicate-name',
    );
  return drives;
}
