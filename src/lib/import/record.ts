import { decodeText } from '$lib/formats/text';
import { ProjectError, type Folder } from '$lib/project/folder';
import * as v from 'valibot';
import { ORIGINS } from './origins';

export const RECORD_FORMAT = 1;

const RECORD = v.object({
  format: v.number(),
  /** The panel files, as lines so that git can show and merge a change. */
  files: v.record(v.string(), v.array(v.string())),
  /** The SHA-256 of each texture. */
  textures: v.record(v.string(), v.string()),
  origins: ORIGINS,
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

export function textsIn(record: ImportRecord | undefined): Map<string, string> {
  return new Map(Object.entries(record?.files ?? {}).map(([path, lines]) => [path, lines.join('\n')]));
}

/** JSON with one line for each line of a file, each control and each area. */
function inLines(value: unknown, levels: number): string {
  if (levels === 0 || typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[\n${value.map((item) => inLines(item, 0)).join(',\n')}\n]`;
  const members = Object.entries(value).flatMap(([key, item]) =>
    item === undefined ? [] : `${JSON.stringify(key)}: ${inLines(item, levels - 1)}`,
  );
  return `{\n${members.join(',\n')}\n}`;
}

export function printRecord(record: ImportRecord): string {
  return `${inLines(record, 3)}\n`;
}
