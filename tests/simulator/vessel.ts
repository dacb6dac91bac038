// Builds and runs vessel/main.cpp.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { catalog } from '$lib/catalog';
import { DiskFolder } from '$lib/disk/folder';
import type { Shape } from '$lib/model/cockpit/areas';
import type { Eye } from '$lib/model/cockpit/eyes';
import type { Point, Rect } from '$lib/model/placement';
import { revisionNamed, type Revision } from '$lib/model/revisions';
import type { Value } from '$lib/model/value';
import { cppHeader } from '$lib/project/cpp/header';
import { openProject, type Project } from '$lib/project/project';
import { LANDER, tempFolder } from '../support/cli';
import { compiled } from './compile';

const inRepository = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const READER = inRepository('integrations/cpp');
export const VESSEL = inRepository('tests/simulator/vessel');

export type ReadFields = [key: string, value: Value][];

export interface ReadPlacement {
  id: number;
  name: string;
  rect: Rect;
  area: Rect;
  mouse: number;
  redraw: number;
  map: number;
  fields: ReadFields;
  guard: { rect: Rect; colorKey: number | null; hidesSwitch: boolean } | null;
  /** A state of `null` is NaN. */
  looks: { state: number | null; frame: Point; litFrame: Point; needle: number | null; guardFrames: Point[] | null }[];
}

export interface ReadCockpit {
  name: string;
  mesh: string;
  eyes: Eye[];
  groups: [address: string, fields: ReadFields][];
  areas: { id: number; name: string; pin: string; mouse: number; redraw: number; shape: Shape; fields: ReadFields }[];
}

export interface Read {
  errors: string[];
  file?: string;
  panels?: {
    name: string;
    fields: ReadFields;
    placements: ReadPlacement[];
    size: number[];
    neighbors: number[];
    registered: number[];
  }[];
  controls?: [name: string, fields: ReadFields][];
  cockpits?: ReadCockpit[];
}

export const openFolder = (dir: string): Project => openProject(new DiskFolder(dir), catalog);

export function revisionOf({ snapshot }: Project, name: string): Revision {
  const revision = revisionNamed(snapshot.model.revisions, name);
  if (!revision) throw new Error(`There is no revision ${name}.`);
  return revision;
}

function textsBelow(folder: string): string[] {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return entries.map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'utf8'));
}

let program: string | undefined;

function build(): string {
  const guide = readFileSync(inRepository('docs/reference/simulator.md'), 'utf8');
  const lander = openFolder(LANDER);
  const files = {
    'guide.hpp': [...guide.matchAll(/^```cpp\n([^]*?)^```/gm)].map(([, code]) => code).join('\n'),
    'RoverPanels.h': cppHeader(lander, revisionOf(lander, 'Lander/Rover'), 'rover'),
  };
  const includes = [READER, VESSEL, tempFolder(files)].map((folder) => `-I${folder}`);
  return compiled(
    [...includes, join(VESSEL, 'main.cpp')],
    [...Object.values(files), ...textsBelow(READER), ...textsBelow(VESSEL)],
  );
}

/** Throws if the program crashes. */
export function runVessel(args: readonly string[], cwd?: string): string {
  program ??= build();
  return execFileSync(program, args, { cwd, encoding: 'utf8', maxBuffer: Infinity });
}

/** Reads an entry file, or with `mission` whatever the index beside it names. */
export function read(panelRoot: string, textureDir: string, entry: string, ...mission: string[]): Read {
  return JSON.parse(runVessel(['read', panelRoot, textureDir, entry, ...mission])) as Read;
}
