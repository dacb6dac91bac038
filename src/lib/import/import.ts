import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, DiskFolder } from '$lib/disk/folder';
import { Runaway } from '$lib/formats/cpp/machine';
import { decodeText } from '$lib/formats/text';
import type { Catalog } from '$lib/model/catalog';
import { findMesh } from '$lib/model/cockpit/mesh';
import type { Model } from '$lib/model/model';
import type { Problem } from '$lib/model/problems';
import { commitExport, planExport } from '$lib/project/export';
import { joinPath, ProjectError } from '$lib/project/folder';
import { openProject, type Project } from '$lib/project/project';
import { CHECKOUT_MARK, SETTINGS_FILE } from '$lib/project/settings';
import { mergedTexts, refuseClashes, textsOf } from './files';
import { surveyBuilds, type Builds } from './nassp/builds';
import { describeNote, Notes, type Note } from './notes';
import { printRecord, readRecord, RECORD_FORMAT, recordPath, reportPath, textsIn } from './record';
import { modelOf } from './revisions';
import { Bitmaps } from './source/bitmaps';
import { readCode } from './source/code';
import { readMissions } from './source/missions';
import { SourceTree } from './source/tree';
import { texturesOf, writeTexture } from './textures';
import { VESSELS, type Vessel, type VesselId } from './vessels';

/** `share` is that of the whole import, from 0 to 1. */
export type Progress = (step: string, share: number) => void;

export interface ImportOptions {
  readonly source: string;
  readonly vessel: VesselId;
  readonly out: string;
  readonly catalog: Catalog;
  readonly progress?: Progress;
}

/** Paths are below the folder that was imported into, except those of notes on the source. */
export interface Imported {
  readonly root: string;
  readonly panels: number;
  readonly controls: number;
  readonly hotspots: number;
  readonly revisions: readonly string[];
  readonly written: readonly string[];
  readonly removed: readonly string[];
  readonly report: string;
  readonly notes: readonly Note[];
  readonly problems: readonly Problem[];
}

/** Where each stage begins, going by the time that they take on NASSP. */
const STAGES = { parsing: 0, running: 0.2, textures: 0.6, files: 0.85, done: 1 };

function stage(progress: Progress, from: number, to: number): Progress {
  return (step, share) => progress(step, from + (to - from) * share);
}

async function survey(
  tree: SourceTree,
  vessel: Vessel,
  notes: Notes,
  progress: Progress,
): Promise<Builds & { bitmaps: Bitmaps }> {
  const parsing = stage(progress, STAGES.parsing, STAGES.running);
  const code = await readCode(tree, vessel, (file, share) => parsing(`Reading ${file.replace(/.*\//, '')}`, share));
  try {
    const { file } = code.loadPanel.at;
    for (const at of code.program.unparsed.filter((each) => each.file === file))
      notes.add('skipped', at, 'This cannot be parsed as C++, so something may be missing.');
    const bitmaps = new Bitmaps(tree, file, notes);
    const inputs = { code, vessel, missions: readMissions(tree), bitmaps, notes };
    return { ...surveyBuilds({ ...inputs, progress: stage(progress, STAGES.running, STAGES.textures) }), bitmaps };
  } catch (error) {
    throw error instanceof Runaway ? new ProjectError(error.message) : error;
  } finally {
    code.program.free();
  }
}

/** A folder that is no project yet becomes a checkout. One that has panel files keeps its layout. */
function openTarget(out: string, catalog: Catalog): Project {
  const isProject = existsSync(out) && openProject(new DiskFolder(out), catalog).snapshot.model.revisions.size > 0;
  const folder = isProject || existsSync(join(out, SETTINGS_FILE)) ? out : join(out, CHECKOUT_MARK);
  attempt('create', folder, () => mkdirSync(folder, { recursive: true }));
  return openProject(new DiskFolder(out), catalog);
}

function summary(model: Model): Pick<Imported, 'panels' | 'controls' | 'hotspots' | 'revisions'> {
  const revisions = [...model.revisions.values()];
  const count = (type: 'panel' | 'control' | 'hotspot'): number =>
    new Set(revisions.flatMap(({ id }) => model.resolve(id).all(type)).map(({ name }) => name)).size;
  return {
    panels: count('panel'),
    controls: count('control'),
    hotspots: count('hotspot'),
    revisions: revisions.map(({ name }) => name),
  };
}

/** Makes a project of a vessel's hard-coded panels, or brings one that was made so up to date. */
export async function importCockpit({
  source,
  vessel: id,
  out,
  catalog,
  progress = () => undefined,
}: ImportOptions): Promise<Imported> {
  const vessel = VESSELS[id];
  const notes = new Notes();
  const tree = new SourceTree(source);
  const builds = await survey(tree, vessel, notes, progress);
  const model = modelOf(builds, vessel.root, catalog);

  const project = openTarget(out, catalog);
  const { folder, settings } = project;
  const below = (path: string): string => joinPath(settings.panelRoot, path);
  if (builds.mesh && !findMesh(project.meshes.all, builds.mesh.name))
    notes.add(
      'skipped',
      builds.mesh.at,
      `The mesh ${builds.mesh.name} is not in the project. Copy it there, with its textures, to see the cockpit.`,
    );
  const record = readRecord(folder, below(recordPath(vessel.root)));
  const texts = textsOf(project, model);
  const before = textsIn(record);
  // Someone who has deleted all of the last import wants a new one.
  const isAgain = [...before.keys()].some((path) => folder.stat(below(path)));
  if (!isAgain) refuseClashes(project, texts);
  const files = new Map<string, string | undefined>(isAgain ? mergedTexts(project, before, texts, notes) : texts);

  // Textures go first and one by one. If that is interrupted, the next import finds them as it would write them.
  const used = new Set([...model.contents()].map(({ value }) => value));
  const textures = texturesOf(builds.backgrounds, used, builds.bitmaps, tree, notes);
  const painted = textures.map((texture, index) => {
    stage(progress, STAGES.textures, STAGES.files)(`Writing ${texture.name}`, index / textures.length);
    return { name: texture.name, ...writeTexture(project, texture, record?.textures[texture.name], notes) };
  });

  progress('Writing the panel files', STAGES.files);
  const hashes = Object.fromEntries(painted.map(({ name, hash }) => [name, hash]));
  const lines = Object.fromEntries([...texts].map(([path, text]) => [path, text.split('\n')]));
  files.set(
    recordPath(vessel.root),
    printRecord({ format: RECORD_FORMAT, files: lines, textures: hashes, origins: builds.origins }),
  );
  files.set(reportPath(vessel.root), notes.all.map((note) => `${describeNote(note)}\n`).join(''));
  // Git may have given the files other line ends.
  const isThere = (path: string, text: string): boolean =>
    Boolean(folder.stat(path)) && decodeText(folder.read(path)).replaceAll('\r\n', '\n') === text;
  const changed = [...files]
    .filter(([path, text]) => text === undefined || !isThere(below(path), text))
    .map(([path, text]) => [below(path), text === undefined ? text : new TextEncoder().encode(text)] as const);
  folder.write(new Map(changed));

  progress('Building the missions', (STAGES.files + STAGES.done) / 2);
  const imported = openProject(folder, catalog);
  const { revisions } = imported.snapshot.model;
  const isOfVessel = ({ lineage }: { lineage: readonly string[] }): boolean =>
    lineage.some((each) => revisions.get(each)?.name === vessel.root);
  const plan = planExport(
    imported,
    imported.snapshot.model,
    [...revisions.values()].filter(isOfVessel).map((each) => each.id),
  );
  const stopped = commitExport(folder, plan.changes);
  const outcomes = [
    ...changed,
    ...(stopped.length > 0 ? [] : plan.changes).map(({ path, after }) => [path, after] as const),
  ];
  const paths = (isKept: boolean): string[] => [
    ...new Set(outcomes.filter(([, bytes]) => Boolean(bytes) === isKept).map(([path]) => path)),
  ];
  progress('Done', STAGES.done);
  return {
    root: vessel.root,
    ...summary(model),
    written: [...painted.flatMap(({ written }) => written ?? []), ...paths(true)],
    removed: paths(false),
    report: below(reportPath(vessel.root)),
    notes: notes.all,
    problems: [...stopped, ...plan.problems],
  };
}
