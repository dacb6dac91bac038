import type { Case, Step } from '$lib/model/case';
import { didYouMean } from '$lib/model/problems';
import { asText, asTexts, isList } from '$lib/model/value';
import { listed } from '$lib/model/words';
import { seconds, text, TOP, valuesOf, type CaseKey } from './case-keys';
import { parseDocument, tablesAt, type Table } from './document';
import { DEFAULTS, DRIVE, readDrives, type PlacedDrive } from './drives';
import { TomlError } from './errors';
import { print, type Position } from './syntax';
import { insertTable } from './tables';
import { updateTable } from './update';

const STEP = 'step';

const to = (help: string): CaseKey => ({ key: 'to', help, type: 'any', required: 'always' });

export const CASE_KEYS: readonly CaseKey[] = [
  text('name', 'What the case shows. Without it, the file’s name.'),
  { key: 'revisions', help: 'The ids of the revisions that it runs on.', type: 'names' },
  {
    key: 'missions',
    help: 'It also runs on those that fly these. With neither key, on every revision that is built.',
    type: 'names',
  },
];

/** The first key of each says what the step does. */
export const STEP_KEYS: readonly (readonly CaseKey[])[] = [
  [seconds('wait_s', 'Lets this much time pass.')],
  [
    text('set', 'Sets a control, past its guard and spring. `NAME.guard_open` is its guard.'),
    to('A position’s name, a knob’s value, or true or false.'),
    seconds('for_s', 'Waits this long, and puts it back, as for a push button.'),
  ],
  [text('force', 'Makes bindings read another value for this signal.'), to('That value.')],
  [text('unforce', 'Gives the signal its own value back.')],
  [
    text('fail', 'Makes a system fail.'),
    { ...text('as', 'One of the failures that its kind lists.'), required: 'always' },
  ],
  [text('mend', 'Ends a system’s failure.')],
  [text('send', 'Sends an event on this channel.'), text('text', 'What the event says.')],
  [
    { key: 'expect', help: 'A signal, or any expression.', type: 'expression' },
    { key: 'is', help: 'Its value. True if unset.', type: 'any' },
    { key: 'tolerance', help: 'How far a number may be off, either way.', type: 'number', min: 0 },
    seconds('within_s', 'How long it may take to come true. The case goes on as soon as it is.'),
    seconds('for_s', 'How long it then has to stay true.'),
  ],
];

export interface PlacedCase extends Case {
  /** Of each step's first key. */
  readonly places: readonly Position[];
  placeOf(key: string): Position;
  /** With any, it is a terrain case, and its steps come before each of them. */
  readonly drives: readonly PlacedDrive[];
}

function readStep(table: Table): [Step, Position] {
  const verbs = STEP_KEYS.map(([first]) => first?.key ?? '');
  const [verb, second] = [...table.entries.keys()].filter((key) => verbs.includes(key));
  if (verb === undefined) {
    const hint = [...table.entries.keys()].map((key) => didYouMean(key, verbs)).find(Boolean) ?? '';
    throw new TomlError(
      'This step does nothing.',
      `${hint}Give it one of ${listed(verbs, 'or')}.`,
      table.at ?? TOP,
      'missing-key',
    );
  }
  const placeOf = (key: string): Position => table.entries.get(key)?.at ?? table.at ?? TOP;
  if (second !== undefined)
    throw new TomlError(
      `This step has both ${verb} and ${second}.`,
      `Write [[${STEP}]] above each.`,
      placeOf(second),
      'bad-value',
    );
  const values = valuesOf(table, STEP_KEYS[verbs.indexOf(verb)] ?? []);
  if (values.has('tolerance') && typeof values.get('is') !== 'number')
    throw new TomlError(
      'A tolerance needs a number to be near.',
      'Add is = a number.',
      placeOf('tolerance'),
      'bad-value',
    );
  // Every key has been checked against the table that the type follows.
  return [Object.fromEntries(values) as unknown as Step, placeOf(verb)];
}

/** Throws a `TomlError` for the first thing that is wrong, because a case that is half understood proves nothing. */
export function readCase(root: Table): PlacedCase {
  const top = valuesOf(root, CASE_KEYS, ['format', STEP, DEFAULTS, DRIVE]);
  const placeOf = (key: string): Position => root.entries.get(key)?.at ?? TOP;
  const steps = tablesAt(root, STEP).map(readStep);
  const drives = readDrives(root);
  if (drives.length === 0 && !steps.some(([step]) => 'expect' in step)) {
    const remedy = `Add a [[${STEP}]] with expect. Each step's header has two pairs of brackets.`;
    throw new TomlError('This case expects nothing, so it could never fail.', remedy, placeOf(STEP), 'missing-key');
  }
  const list = (key: string): string[] | undefined => (isList(top.get(key)) ? asTexts(top.get(key)) : undefined);
  return {
    name: asText(top.get('name')),
    revisions: list('revisions'),
    missions: list('missions'),
    steps: steps.map(([step]) => step),
    places: steps.map(([, at]) => at),
    placeOf,
    drives,
  };
}

export function writeCase({ steps, ...top }: Case): string {
  const document = parseDocument('');
  const fill = (table: Table, values: object): void => {
    const fields = new Map(Object.entries(values).filter(([, value]) => value !== undefined));
    updateTable(document, table, new Map(), fields, { ruleOf: () => 'exact', like: [] });
  };
  fill(document.root, { format: 1, ...top });
  steps.forEach((step, index) => fill(insertTable(document, document.root, STEP, index, undefined), step));
  return print(document.syntax);
}
