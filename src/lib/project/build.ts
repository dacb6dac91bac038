import type { Entity } from '$lib/model/entity';
import { DEFINITION_TYPES, type Id } from '$lib/model/ids';
import { ROOT_ENDING, rootOf, type Revision } from '$lib/model/revisions';
import { foldPath } from '$lib/model/textures';
import { asTexts, type Value } from '$lib/model/value';
import { clashProblem } from './check';
import { findSource } from './discover';
import { FORMAT } from './format-version';
import { generatedHeading } from './generated';
import type { Project } from './project';
import { topKeysOf } from './said';
import type { FileProblem } from './snapshot';
import { RootWriter } from './write-root';

interface Copy {
  readonly path: string;
  readonly text: string;
}

export function withHeading(heading: string, text: string): string {
  const [, bom = '', body = ''] = /^(\uFEFF?)([^]*)/.exec(text) ?? [];
  return bom + heading + (/\r?\n/.exec(body)?.[0] ?? '\n') + body;
}

/**
 * The text of a revision's entry file. `pathFor` gets each of the root's other files that is still needed, with its new
 * text if it has one, and says under which path to list it.
 */
function buildEntry(
  project: Project,
  revision: Revision,
  root: Revision,
  pathFor: (file: string, text: string | undefined) => string,
  unchanged?: Set<Entity>,
): string {
  const { model, sources } = project.snapshot;
  const writer = new RootWriter(project, root.id, model.resolve(revision.id), unchanged);
  // `format` is listed on both sides only so that new keys are written below it.
  const before = new Map<string, Value>([['format', FORMAT], ...topKeysOf(model, root.id)]);
  const listed = (file: string): string => pathFor(file, writer.write(file));
  const included = asTexts(before.get('include'));
  const lostItsPanels = included.filter((file) => writer.panelsIn(file).length === 0);
  const stillDefines = lostItsPanels.filter((file) =>
    DEFINITION_TYPES.some((type) => writer.definitionsIn(file, type).length > 0),
  );
  const lists = {
    missions: revision.missions,
    include: included.filter((file) => !lostItsPanels.includes(file)).map(listed),
    definitions: [...stillDefines, ...asTexts(before.get('definitions'))].map(listed),
  };
  const after = new Map<string, Value>([
    ['format', FORMAT],
    ...Object.entries(lists).filter(([, list]) => list.length > 0),
  ]);
  return writer.write(root.file, { before, after }) ?? sources.get(root.file)?.text ?? '';
}

/** A revision in full, in files with the names of its root's. */
export function buildInPlaceOfRoot(project: Project, revision: Revision): Map<string, string> {
  const { model, sources } = project.snapshot;
  const root = rootOf(model.revisions, revision.id);
  const files = new Map<string, string>();
  const keep = (file: string, text: string | undefined): string => {
    files.set(file, text ?? sources.get(file)?.text ?? '');
    return file;
  };
  return root ? files.set(root.file, buildEntry(project, revision, root, keep)) : files;
}

/** Builds derived revisions in full, for a simulator that cannot read diffs. Give it ancestors first. */
export class Builder {
  /** The generated files, by path. */
  readonly outputs = new Map<string, string>();
  readonly clashes: FileProblem[] = [];
  /** For each built revision, the files that differ from the root's, by the root's path. */
  readonly #copies = new Map<Id, Map<string, Copy>>();
  readonly #unchanged = new Set<Entity>();

  constructor(private readonly project: Project) {}

  has(revision: Id): boolean {
    return this.#copies.has(revision);
  }

  build(revision: Revision): void {
    const { snapshot } = this.project;
    const { model } = snapshot;
    const root = rootOf(model.revisions, revision.id);
    if (!root) return;
    const copies = new Map<string, Copy>();
    const files = new Map<string, string>();

    const add = (path: string, text: string): void =>
      void files.set(path, withHeading(generatedHeading(path, revision.file), text));

    const pathFor = (file: string, text: string | undefined): string => {
      if (text === undefined) return file;
      const inherited = revision.lineage
        .map((id) => this.#copies.get(id)?.get(file))
        .findLast((copy) => copy?.text === text);
      const short = `${revision.name}/${file.startsWith(`${root.name}/`) ? file.slice(root.name.length + 1) : file.replace(/.*\//, '')}`;
      const isTaken = [...files.keys()].some((other) => foldPath(other) === foldPath(short));
      const path = inherited?.path ?? (isTaken ? `${revision.name}/${file}` : short);
      copies.set(file, { path, text });
      if (!inherited) add(path, text);
      return path;
    };
    add(revision.name + ROOT_ENDING, buildEntry(this.project, revision, root, pathFor, this.#unchanged));

    const taken = new Set([...this.outputs.keys()].map(foldPath));
    const isInTheWay = (path: string): boolean => {
      const present = findSource(snapshot.sources, path);
      return taken.has(foldPath(path)) || (present !== undefined && !present.generatedFrom);
    };
    const clashing = [...files.keys()].filter(isInTheWay);
    this.clashes.push(...clashing.map((path) => clashProblem(snapshot, revision, path)));
    if (clashing.length > 0) return;
    this.#copies.set(revision.id, copies);
    for (const [path, text] of files) this.outputs.set(path, text);
  }
}
