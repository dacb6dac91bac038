import { decodeText } from '$lib/formats/text';
import { ProjectError, type Folder } from '$lib/project/folder';
import * as v from 'valibot';

export const RECORD_FORMAT = 1;

const RECORD = v.object({
  format: v.number(),
  /** The panel files, as lines so that git can show and merge a change. */
  files: v.record(v.string(), v.array(v.string())),
  /** The SHA-256 of each texture. */
  textures: v.record(v.string(), v.string()),
});

/** What the last import made of the source. It tells a later one what the source has changed, and what a designer has. */
export type ImportRecord = v.InferOutput<typeof RECORD>;

export function recordPath(root: string): string {
  return `${root}.import.json`;
}

export function reportPath(root: string): string {
  return `${root}.import.txt`;
}

export function readRecord(folder: Folder, path: string): ImportRecord | undefined {
  if (!folder.stat(path)) return undefined;
  const damaged = `${path} is damaged, so your edits cannot be told from the last import. Restore it from git.`;
  let json: unknown;
  try {
    json = JSON.parse(decodeText(folder.read(path)));
  } catch (error) {
    throw error instanceof SyntaxError ? new ProjectError(damaged) : error;
  }
  if (v.is(v.object({ format: v.pipe(v.number(), v.gtValue(RECORD_FORMAT)) }), json))
    throw new ProjectError(`${path} has format ${json.format}, which needs a newer Panelwright.`);
  if (!v.is(RECORD, json)) throw new ProjectError(damaged);
  return json;
}

export function printRecord(record: ImportRecord): string {
  return `${JSON.stringify(record, null, 1)}\n`;
}
