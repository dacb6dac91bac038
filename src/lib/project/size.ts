// The limits of a project as a whole. No part of one that is past them is loaded, because that alone could take minutes.
import { error } from '$lib/model/checks/context';
import {
  inFigures,
  inMegabytes,
  MAX_KEYS_AND_VALUES,
  MAX_OBJECTS,
  MAX_PROJECT_BYTES,
  MAX_REVISIONS,
} from '$lib/model/limits';
import { projectProblem } from '$lib/model/problems';
import { joinPath, LocatedError } from './folder';
import type { Settings } from './settings';
import type { Source, Sources } from './sources';

type Total = readonly [most: number, inWords: string, measure: (source: Source) => number];

/** A file that is past a limit by itself is a problem of its own, and is never parsed. */
function counted(key: 'objects' | 'keysAndValues'): Total[2] {
  return ({ outline }) => (outline.excess && outline.objects <= MAX_OBJECTS ? 0 : outline[key]);
}

const TOTALS: readonly Total[] = [
  [MAX_PROJECT_BYTES, `${inMegabytes(MAX_PROJECT_BYTES)} of TOML`, ({ bytes }) => bytes.length],
  [MAX_OBJECTS, `${inFigures(MAX_OBJECTS)} objects`, counted('objects')],
  [MAX_KEYS_AND_VALUES, `${inFigures(MAX_KEYS_AND_VALUES)} keys and values`, counted('keysAndValues')],
];

function tooLarge({ panelRoot }: Settings, { path }: Source, limit: string): LocatedError {
  const message = `With this file the project has more than ${limit}, which is the limit.`;
  const remedy = 'Split the project, or move files that do not belong to it out of the panel root.';
  return new LocatedError(projectProblem(error('too-large', message, remedy), joinPath(panelRoot, path)));
}

/** Parses nothing. Generated files do not count, because they are not read as sources. */
export function refuseTooMuch(sources: Sources, settings: Settings): void {
  const written = [...sources.values()].filter(({ generatedFrom }) => !generatedFrom);
  for (const [most, inWords, measure] of TOTALS) {
    let total = 0;
    const last = written.find((source) => (total += measure(source)) > most);
    if (last) throw tooLarge(settings, last, inWords);
  }
}

export function refuseTooManyRevisions(entries: readonly Source[], settings: Settings): void {
  const first = entries[MAX_REVISIONS];
  if (first) throw tooLarge(settings, first, `${inFigures(MAX_REVISIONS)} revisions`);
}
