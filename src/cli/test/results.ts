import { basename } from 'node:path';
import { catalog } from '$lib/catalog';
import type { PlacedCase } from '$lib/formats/toml/case-file';
import type { PlacedDrive } from '$lib/formats/toml/drives';
import type { Position } from '$lib/formats/toml/syntax';
import { CASE_FILE } from '$lib/model/case';
import { isError } from '$lib/model/problems';
import type { Resolution } from '$lib/model/resolution';
import type { Revision } from '$lib/model/revisions';
import { readCases } from '$lib/project/cases';
import { surveyProject } from '$lib/project/check';
import { picturesOf } from '$lib/project/pictures';
import type { Project } from '$lib/project/project';
import { runCase, type Failure } from '$lib/runtime/cases';
import { Supplies } from '$lib/runtime/supplies';
import type { DriveReport } from '$lib/runtime/systems/mechanics/drives';

/** One case on one revision. `error` means that it could not be run. */
export interface Result {
  readonly file: string;
  readonly name: string;
  readonly revision: string | null;
  readonly status: 'passed' | 'failed' | 'error';
  /** Simulated, up to the end or the failure. */
  readonly seconds: number;
  readonly failure?: { readonly line: number; readonly column: number; readonly message: string };
  /** Of a terrain case that got as far as driving. */
  readonly drive?: Omit<DriveReport, 'seconds'>;
}

export interface Choice {
  readonly revisions?: readonly Revision[];
  /** A part of the name or the path. */
  readonly text?: string;
}

/** A drive's figures, in one line. */
export function figuresOf({ seconds, drive }: Result): string | undefined {
  if (!drive) return undefined;
  const { outcome, distance_m, energy_wh, roll_deg, pitch_deg, drift_m, strikes } = drive;
  const worst = `roll ${roll_deg}°, pitch ${pitch_deg}°, drift ${drift_m} m`;
  return `${outcome} after ${seconds} s and ${distance_m} m, on ${energy_wh} Wh. At worst ${worst}. Strikes: ${strikes}.`;
}

type Verdict = Pick<Result, 'status' | 'seconds' | 'failure' | 'drive'>;

const TOP = { line: 1, column: 1 };

function unrun(at: Position, message: string): Verdict {
  return { status: 'error', seconds: 0, failure: { line: at.line, column: at.column, message } };
}

function verdictOf({ places }: PlacedCase, seconds: number, failure: Failure | undefined): Verdict {
  if (!failure) return { status: 'passed', seconds };
  const { line, column } = places[failure.step] ?? TOP;
  return { status: 'failed', seconds, failure: { line, column, message: failure.message } };
}

async function drive(view: Resolution, content: PlacedCase, own: PlacedDrive, supplies: Supplies): Promise<Verdict> {
  const { DriveError, runDrive } = await import('$lib/runtime/systems/mechanics/drives');
  try {
    const result = await runDrive(catalog, view, content.steps, own, supplies);
    if ('step' in result) return verdictOf(content, result.seconds, result);
    const { seconds, ...report } = result;
    if (report.outcome === own.outcome) return { status: 'passed', seconds, drive: report };
    const message = `Expected the outcome "${own.outcome}", but it was "${report.outcome}". ${report.reason}`;
    return { status: 'failed', seconds, drive: report, failure: { ...own.placeOf('outcome'), message } };
  } catch (error) {
    if (error instanceof DriveError) return unrun(own.placeOf(error.key), error.message);
    throw error;
  }
}

export async function resultsOf(project: Project, { revisions, text = '' }: Choice): Promise<Result[]> {
  const errors = surveyProject(project)
    .found.map(({ problem }) => problem)
    .filter(isError);
  const supplies = new Supplies(picturesOf(() => project));

  async function judge({ id, name }: Revision, content: PlacedCase, own: PlacedDrive | undefined): Promise<Verdict> {
    // What is left of a revision with errors could pass by accident.
    const cause = errors.find((problem) => problem.revisions.includes(name));
    if (cause) return unrun(TOP, `The revision has errors, the first at ${cause.file}:${cause.line}: ${cause.message}`);
    const view = project.snapshot.model.resolve(id);
    if (own) return drive(view, content, own, supplies);
    await supplies.fetch(view);
    const { seconds, failure } = runCase(catalog, view, content, supplies);
    return verdictOf(content, seconds, failure);
  }

  const results: Result[] = [];
  for (const found of readCases(project)) {
    const file = found.path;
    const title = ('content' in found && found.content.name) || basename(file).replace(CASE_FILE, '');
    const isChosen = (name: string): boolean =>
      [file, name].some((each) => each.toLowerCase().includes(text.toLowerCase()));
    if ('fault' in found) {
      const { at, message, remedy } = found.fault;
      if (isChosen(title)) results.push({ file, name: title, revision: null, ...unrun(at, `${message} ${remedy}`) });
      continue;
    }
    const { content } = found;
    for (const own of content.drives.length > 0 ? content.drives : [undefined]) {
      const name = own ? `${title}: ${own.name}` : title;
      for (const revision of isChosen(name) ? found.revisions : [])
        if (revisions?.includes(revision) ?? true)
          results.push({ file, name, revision: revision.name, ...(await judge(revision, content, own)) });
    }
  }
  return results;
}
