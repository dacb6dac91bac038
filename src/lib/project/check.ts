import { acceptanceOf } from '$lib/model/accepted';
import { describe } from '$lib/model/address';
import { Checker, type Report } from '$lib/model/checks/checker';
import { error, warning } from '$lib/model/checks/context';
import type { Id } from '$lib/model/ids';
import { FILE, PANEL, splitKey } from '$lib/model/keys';
import { groupBy, obtain } from '$lib/model/maps';
import type { Model } from '$lib/model/model';
import {
  identityOf,
  isError,
  LACKS,
  projectProblem,
  type Diagnosis,
  type Location,
  type Problem,
  type ProblemCode,
  type Spot,
} from '$lib/model/problems';
import { reachOf, ROOT_ENDING, rootOf, type Revision } from '$lib/model/revisions';
import { asText } from '$lib/model/value';
import { filesNamedBy, findSource } from './discover';
import { joinPath } from './folder';
import { filesOf } from './load';
import { indexClash } from './mission-index';
import { surroundingsOf, type Project } from './project';
import { SETTINGS_FILE } from './settings';
import { topOf, type FileProblem, type Snapshot } from './snapshot';
import type { Source } from './sources';

/** A problem, with the ids of the revisions that it reaches. */
export interface Located {
  readonly problem: Problem;
  readonly reaches: readonly Id[];
}

const UNKNOWN_NAMES: readonly ProblemCode[] = [
  'unknown-neighbor',
  'unknown-control',
  'unknown-template',
  'unknown-system',
  'unknown-signal',
  'unknown-cockpit',
  'unknown-panel',
  'orphan-change',
  'required-panel',
];

/** The line of a field, or of its table. Something that is not exported yet gets the file that it will go to. */
export function locate({ snapshot, settings }: Project, model: Model, { origin, entity, field }: Spot): Location {
  const places = snapshot.placesOf(origin, entity).toReversed();
  const path = field === undefined ? [] : splitKey(field === PANEL ? 'panel' : field.replace(/^\$/, ''));
  const isEntry = entity !== origin && !model.revisions.get(origin)?.isRoot;
  const attempts = isEntry && field !== undefined ? [['set', ...path], ['unset'], path] : [path];
  const hit = attempts
    .flatMap((below) => places.map((place) => ({ place, below })))
    .find(
      ({ place, below }) =>
        snapshot.trace(place, below).length === place.path.length + below.length &&
        (below[0] !== 'unset' || model.record(origin, entity)?.has(field ?? '')),
    );

  const holder = asText(model.get(origin, entity, PANEL)) ?? entity;
  const file = asText(model.get(origin, holder, FILE)) ?? model.revisions.get(origin)?.file ?? '';
  const location = hit
    ? snapshot.locate(hit.place, hit.below)
    : snapshot.locate(places[0] ?? topOf(file), isEntry ? [] : path);
  return { ...location, file: joinPath(settings.panelRoot, location.file) };
}

export function toLocated(
  model: Model,
  { severity, code, message, remedy }: Diagnosis,
  { file, line, column }: Location,
  reaches: readonly Id[],
): Located {
  const revisions = reaches.map((id) => model.revisions.get(id)?.name ?? '');
  return {
    problem: { severity, code, message, remedy, file, line, column, revision: revisions[0] ?? null, revisions },
    reaches,
  };
}

export function locateReport(project: Project, model: Model, report: Report): Located {
  return toLocated(model, report, report.location ?? locate(project, model, report), report.revisions);
}

export function clashProblem(snapshot: Snapshot, revision: Revision, path: string): FileProblem {
  const message = `${revision.name} would be built over ${path}, which export did not generate for it.`;
  return {
    ...error('output-clash', message, 'Rename or remove that file, or rename the revision.'),
    ...snapshot.locate(topOf(revision.file)),
    origin: revision.id,
  };
}

/** Each once, with every revision that it reaches. */
export function locateFileProblems({ settings }: Project, model: Model, problems: readonly FileProblem[]): Located[] {
  const groups = groupBy(problems, ({ file, line, column, code, message }) =>
    [file, line, column, code, message].join('\n'),
  );
  return [...groups.values()].flatMap((same) => {
    const [first] = same;
    if (!first) return [];
    // A clash keeps one revision from being built. Its children are built under names of their own.
    const reach = ({ origin = '', code }: FileProblem): Id[] =>
      code === 'output-clash' ? [origin] : reachOf(model.revisions, origin).map(({ id }) => id);
    return toLocated(model, first, { ...first, file: joinPath(settings.panelRoot, first.file) }, [
      ...new Set(same.flatMap(reach)),
    ]);
  });
}

/** The problems that only the files show: their syntax, their shape and their names. */
export function checkFiles(project: Project): Located[] {
  const { snapshot, settings } = project;
  const clashes = [...snapshot.model.revisions.values()].flatMap((revision) => {
    if (revision.isRoot) return indexClash(snapshot, revision) ?? [];
    const inTheWay = revision.abstract ? undefined : findSource(snapshot.sources, revision.name + ROOT_ENDING);
    return inTheWay && !inTheWay.generatedFrom ? [clashProblem(snapshot, revision, inTheWay.path)] : [];
  });
  return [
    ...settings.warnings.map((problem) => ({ problem, reaches: [] })),
    ...locateFileProblems(project, snapshot.model, [...snapshot.problems, ...clashes]),
  ];
}

/** The name that a report misses, if that is all that it says. */
function missedName(model: Model, { code, subject, entity, field = '', revisions }: Report): string | undefined {
  if (code === 'no-panels') return 'panels';
  if (UNKNOWN_NAMES.includes(code)) return subject;
  // Without its control, a placement has no kind to explain its keys.
  const isKindsKey = code === 'unknown-key' && model.catalog.possibleFields('object').has(field);
  return isKindsKey ? model.resolve(revisions[0] ?? '').nameOf(entity) : undefined;
}

/** The texts of the files that a revision means to read, but cannot. */
function unreadTexts({ sources, model }: Snapshot, lineage: readonly Id[]): string[] {
  const listed = lineage.flatMap((id) => filesOf(model, id)).flatMap((file) => sources.get(file) ?? []);
  const lost = listed.flatMap((source) => filesNamedBy(sources, source)).filter((named) => !listed.includes(named));
  const isIgnored = ({ document }: Source): boolean =>
    !document || document.root.entries.get('panels')?.type === 'table';
  return [...listed.filter(isIgnored), ...lost].map(({ text }) => text.replaceAll('\0', ''));
}

/** A name that is missing only because its file or a parent is not loaded is that one error, and not a second. */
function withoutConsequences(snapshot: Snapshot, model: Model, reports: Report[]): Report[] {
  const causes = [...snapshot.problems, ...reports.filter(({ code }) => code === 'misplaced-key')].filter(isError);
  const unread = new Map<Id, string[]>();
  return reports.filter((report) => {
    const name = missedName(model, report);
    const revision = model.revisions.get(report.revisions[0] ?? '');
    if (!revision) return true;
    const { id, lineage } = revision;
    const hasCause = causes.some(({ origin }) => origin && lineage.includes(origin));
    if (name === undefined) return !hasCause || !LACKS.includes(report.code);
    if (!rootOf(model.revisions, id)) return false;
    if (!hasCause) return true;
    return !obtain(unread, id, () => unreadTexts(snapshot, lineage)).some((text) => text.includes(name));
  });
}

export function checkModel(project: Project, model: Model): Report[] {
  return withoutConsequences(project.snapshot, model, new Checker(model, surroundingsOf(project)).reports());
}

/** The identities of the findings that `checkModel` leaves out, for a browser, which checks without the files. */
export function consequencesIn(project: Project): string[] {
  const { snapshot } = project;
  if (!snapshot.problems.some(isError)) return [];
  const reports = new Checker(snapshot.model, surroundingsOf(project)).reports();
  const kept = new Set(withoutConsequences(snapshot, snapshot.model, reports));
  return reports.filter((report) => !kept.has(report)).map(identityOf);
}

/** Every problem of every revision in the order of the files, and apart from them the warnings that are accepted. */
export function surveyProject(project: Project): { found: Located[]; accepted: (Problem & { reason: string })[] } {
  const { settings, snapshot } = project;
  const { model } = snapshot;
  const judged = checkModel(project, model).map((report) => ({
    located: locateReport(project, model, report),
    acceptance: acceptanceOf(model, settings.accepted, report),
  }));
  const found = [...checkFiles(project), ...judged.flatMap(({ located, acceptance }) => (acceptance ? [] : located))];
  // An error can hide the warning that an acceptance is for.
  const idle = found.some(({ problem }) => isError(problem))
    ? []
    : settings.accepted.filter((each) => !judged.some(({ acceptance }) => acceptance === each));
  // What git ignores differs from one clone to the next.
  for (const { code, address, at } of idle.filter((each) => each.code !== 'ignored-texture')) {
    const diagnosis = warning(
      'unused-acceptance',
      `There is no warning ${code} about ${describe(address)}.`,
      'Remove this, or correct its names.',
    );
    found.push({ problem: projectProblem(diagnosis, SETTINGS_FILE, at), reaches: [] });
  }
  return {
    found: found.sort(
      ({ problem: a }, { problem: b }) => a.file.localeCompare(b.file, 'en') || a.line - b.line || a.column - b.column,
    ),
    accepted: judged.flatMap(({ located, acceptance }) =>
      acceptance ? { ...located.problem, reason: acceptance.reason } : [],
    ),
  };
}

export function checkProject(project: Project): Located[] {
  return surveyProject(project).found;
}

export function revisionsWithErrors(problems: readonly Located[]): Set<Id> {
  return new Set(problems.filter(({ problem }) => isError(problem)).flatMap(({ reaches }) => reaches));
}
