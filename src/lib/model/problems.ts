import { closest, distance } from 'fastest-levenshtein';
import type { Id } from './ids';
import type { Change } from './model';

/** Every problem code, with its meaning. Codes are stable: add to them, and never rename one. */
export const PROBLEM_CODES = {
  'toml-syntax': 'The file is not UTF-8 TOML 1.0, the only language that the simulator reads.',
  'unreadable-file': 'The file cannot be opened, or has become empty or been cut off while the editor has it open.',
  'newer-format': 'The file states a `format` that this version does not know.',
  'missing-key': 'A key that is needed is absent.',
  'wrong-type': 'A value has the wrong type or shape, or is not one of those allowed.',
  'bad-value': 'A value has the right type, but makes no sense or does not fit the other keys.',
  'unknown-key': 'Nothing reads this key. It is kept.',
  'misplaced-key': 'A key stands where the simulator does not look for it.',
  'duplicate-name': 'Two things have the same name.',
  'duplicate-mission': 'Two revisions of one root name the same mission, so the index of missions leaves it out.',
  'missing-include':
    'A file named in `include` or `definitions` does not exist, or a parent’s file has gone while the editor has it open.',
  'nested-include': 'An included file has an `include` of its own, which the simulator ignores.',
  'generated-include': 'A root includes a file that export generates.',
  'unused-file': 'A file has our keys, but is no revision and is listed by none.',
  'no-panels': 'The revision has no panel that the simulator would keep.',
  'required-panel': 'The lunar module has lost `AotZoom`, which its code looks up by name.',
  'panel-order': 'Panels have changed their numbers, so saved flights open on another one.',
  'unknown-neighbor': 'A neighbour link names no panel, or one that the simulator drops.',
  'one-way-neighbor': 'A panel leads to another that has no link back to it.',
  'unreachable-panel': 'No links lead to a panel from the first one.',
  'unused-control': 'A control is on no panel and in no cockpit, and no binding reads it.',
  'saved-name-clash': 'One control’s saved name begins another’s, so a saved flight can give it the wrong state.',
  'unused-acceptance': 'An `[[accept]]` in the settings matches no warning any more.',
  'unknown-control': 'A `control` key names one that does not exist.',
  'unknown-template': 'A `template` key names no template.',
  'unknown-system': 'A key names no system, or one of the wrong sort, such as a tank where a bus belongs.',
  'unknown-font': 'A `font` key names no font.',
  'unknown-cockpit': 'A hotspot names no cockpit.',
  'unknown-panel': 'A cockpit pins or shows a panel that does not exist.',
  'unknown-group': 'A cockpit names a group number or label that its mesh lacks.',
  'bad-shape': 'A hotspot has no shape, half of one or two, or its corners or a pin’s lie on one line.',
  'corner-order': 'A quadrilateral’s corners are not in Orbiter’s order, which is a Z and not a loop.',
  'not-flat': 'A quadrilateral’s fourth corner is off the plane of the other three.',
  'not-parallelogram': 'A quadrilateral is no parallelogram, so Orbiter takes clicks in another shape.',
  'mirrored-area': 'From every eye, a control’s hotspot has left and right swapped, or a pinned panel shows its back.',
  'off-surface': 'A click area is over 30 mm from all of the mesh that is visible.',
  'never-wins': 'From every eye, Orbiter gives all the clicks on an area to others.',
  'calibration-range': 'A gauge’s calibration does not cover its range, so the needle stops short.',
  'unknown-signal': 'A binding reads a signal, or tests for a position, that does not exist.',
  'bad-expression': 'A binding cannot be parsed, or uses a position’s name as a condition.',
  'unit-mismatch': 'A binding mixes quantities, such as a percentage for a gauge in psi.',
  'signal-loop': 'Bindings read one another in a circle, with nothing in it that takes time.',
  'unknown-channel': 'Something listens to a channel on which nothing sends.',
  'bad-animation':
    'An animation has an impossible axis, span or parent, or an object or mesh group names a part that it lacks.',
  'bad-assembly':
    'Modules form a circle, or an attachment point is missing, used twice, of another type, or has crooked vectors.',
  'unlikely-mechanics': 'A mechanical figure is possible, but looks like a slip of a unit or an axis.',
  'missing-texture': 'A texture is not in the texture folders.',
  'bad-texture': 'A texture cannot be read.',
  'missing-mesh': 'A mesh is not in the mesh folders.',
  'bad-mesh': 'A mesh is cut off, or has a line that Orbiter would misread.',
  'ignored-texture': 'Git ignores a texture that is in use, so `git add` skips it and other clones lack it.',
  'unpadded-texture': 'A background is not padded as the simulator assumes, so it is cropped and stretched there.',
  'out-of-bounds': 'An object or a region reaches beyond its panel.',
  overlap: 'Two controls or hit areas cover one another, so the one drawn last hides the other or takes its clicks.',
  'frame-count': 'An object has more or fewer frames than its control has positions.',
  'frame-outside': 'A frame reaches beyond its sprite sheet.',
  'stale-derived': 'A key listed in `derived` no longer matches its template or layout. Export refreshes it.',
  'unknown-revision': '`extends`, a case or the settings name a revision that does not exist.',
  'orphan-change': 'The target of a `change` or `remove`, or the panel of an `add`, is gone.',
  'revision-conflict': 'Two parents disagree, or do not share a root.',
  'revision-cycle': 'A revision inherits from itself.',
  'merge-conflict': 'The editor and the file, or two editors who were apart, changed the same thing.',
  'output-clash': 'Export would have to write over a file that it did not generate.',
  'changed-on-disk': 'A file changed between reading it and writing it, so nothing was written.',
  'too-large': 'A file, a texture, a value or the project is past a [limit](limits.md).',
} as const;

export type ProblemCode = keyof typeof PROBLEM_CODES;
/** Warnings that something is lacking. While a revision has an error, that may be all that is wrong. */
export const LACKS: readonly ProblemCode[] = ['one-way-neighbor', 'unreachable-panel', 'unused-control'];

export type Severity = 'error' | 'warning';

export interface Diagnosis {
  readonly severity: Severity;
  readonly code: ProblemCode;
  readonly message: string;
  readonly remedy: string;
}

export interface Fix {
  readonly label: string;
  readonly changes: readonly Change[];
}

/** A fix that is worked out when it is chosen. Most never are, and the model may have moved on by then. */
export function fix(label: string, edit: () => readonly Change[]): Fix {
  return {
    label,
    get changes() {
      return edit();
    },
  };
}

/** Where in the model a problem is written. */
export interface Spot {
  readonly origin: Id;
  readonly entity: Id;
  readonly field?: string;
}

/** A problem of the model. Only the files can say on which line it is. */
export interface Finding extends Diagnosis, Spot {
  /** The offending value or name. With the spot and the code, it tells one problem from another across renames. */
  readonly subject?: string;
  readonly fixes?: readonly Fix[];
  /** The entity to show, where the line to mend is another's. */
  readonly about?: Id;
  /** Where the line to mend is in a file that is not TOML. */
  readonly location?: Location;
}

export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Problem extends Diagnosis, Location {
  /** The first revision that has it, or `null` for a file that belongs to none. */
  readonly revision: string | null;
  /** All the revisions that it reaches. */
  readonly revisions: readonly string[];
}

/** A problem of a file that belongs to no revision. */
export function projectProblem(diagnosis: Diagnosis, file: string, { line, column } = { line: 1, column: 1 }): Problem {
  return { ...diagnosis, file, line, column, revision: null, revisions: [] };
}

export function identityOf({ code, severity, origin, entity, field, subject }: Finding): string {
  return JSON.stringify([code, severity, origin, entity, field, subject]);
}

export function isError({ severity }: Diagnosis): boolean {
  return severity === 'error';
}

/** In `"sub\back.dds"`, TOML reads `\b` as a control character, and the path leads nowhere for no visible reason. */
export function escapeRemedy(path: string): string | undefined {
  return /\p{Cc}/u.test(path) ? 'A backslash in double quotes starts an escape. Use / in a path.' : undefined;
}

/** The candidate that the word is a slip for, if any is near enough. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const fold = (text: string): string => text.normalize('NFKC').toLowerCase();
  const byFolded = new Map([...candidates].map((candidate) => [fold(candidate), candidate]));
  if (byFolded.size === 0) return undefined;
  const folded = fold(word);
  const best = closest(folded, [...byFolded.keys()]);
  if (distance(folded, best) <= Math.max(1, Math.ceil(word.length / 3))) return byFolded.get(best);
  // A key's unit is often left off.
  return [...byFolded].find(([candidate]) => candidate.startsWith(`${folded}_`))?.[1];
}

/** "Did you mean …? ", or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const meant = nearest(word, candidates);
  if (meant === undefined) return '';
  // The two look the same, as when one was pasted from a Mac's file name.
  if (meant !== word && meant.normalize() === word.normalize())
    return `Its accents are encoded otherwise than those of "${meant}", so copy that. `;
  return `Did you mean "${meant}"? `;
}
