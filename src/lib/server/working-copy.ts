import { catalog } from '$lib/catalog';
import type { PendingRevision } from '$lib/collab/protocol';
import { THE_FILES, type Author } from '$lib/collab/roles';
import type { Id } from '$lib/model/ids';
import { groupBy } from '$lib/model/maps';
import { differs, merge, recordsOf } from '$lib/model/merge';
import type { Model } from '$lib/model/model';
import { commitExport, planExport, type ExportPlan } from '$lib/project/export';
import type { Folder } from '$lib/project/folder';
import { load } from '$lib/project/load';
import { MeshFiles } from '$lib/project/mesh-files';
import { openProject, type Project } from '$lib/project/project';
import { readSettings } from '$lib/project/settings';
import { readSources, sameBytes, type Sources } from '$lib/project/sources';
import { readTextures } from '$lib/project/texture-files';
import { decodeBase, encodeBase } from './base';
import { Refusal } from './refusal';
import type { SharedDocument, Turn } from './sync/shared-document';

/** The stored base, as this server last had it. */
interface KnownBase {
  readonly model: Model;
  readonly bytes: Uint8Array;
  readonly sequence: number;
}

function same<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && new Set([...a, ...b]).size === a.length;
}

/** A project's folder, and how its shared document differs from it. Whatever takes a `Turn` runs in that turn. */
export class WorkingCopy {
  readonly model: Model;
  #project: Project;
  #base: KnownBase;
  readonly #unexported = new Set<string>();

  private constructor(
    private readonly document: SharedDocument,
    project: Project,
    base: KnownBase,
  ) {
    this.model = document.model;
    this.#project = project;
    this.#base = base;
    this.#countAll();
    this.model.onChange(({ steps }) => {
      for (const { revision, entity } of steps) this.#recount(revision, entity);
    });
  }

  /** Merges in what has changed on disk since the store last saw the folder. */
  static async open(document: SharedDocument, folder: Folder, turn: Turn): Promise<WorkingCopy> {
    const bytes = await turn.base();
    if (bytes) {
      const { model, sources } = decodeBase(bytes, catalog);
      const project = openProject(folder, catalog, { sources, models: [model, document.model] });
      const copy = new WorkingCopy(document, project, { model, bytes, sequence: document.head.baseSequence });
      copy.mergeIn(turn);
      return copy;
    }
    // The files are read into the document once, here. Two seeds of one project would undo each other's edits.
    const project = openProject(folder, catalog);
    const { model } = project.snapshot;
    const seed = encodeBase(project.snapshot);
    turn.seed(model.contents(), { author: THE_FILES, label: 'First opened' });
    return new WorkingCopy(document, project, { model, bytes: seed, sequence: turn.replaceBase(seed) });
  }

  get project(): Project {
    return this.#project;
  }

  /** Whether another server has exported, or merged in a change on disk, since this one last read the folder. */
  get isBehind(): boolean {
    return this.#base.sequence !== this.document.head.baseSequence;
  }

  /** How many entities differ from the files. */
  get unexported(): number {
    return this.#unexported.size;
  }

  /** Every revision of the document or the files, by its present name, with its share of what is unexported. */
  get revisions(): PendingRevision[] {
    const counts = groupBy(this.#unexported, (key) => key.slice(0, key.indexOf('/')));
    const all = new Map([...this.#project.snapshot.model.revisions, ...this.model.revisions]);
    return [...all.values()].map(({ id, name }) => ({
      id,
      name,
      unexported: counts.get(id)?.length ?? 0,
      isDeleted: !this.model.revisions.has(id),
    }));
  }

  /** Reads the folder again, and changes nothing in the document. */
  async look(turn: Turn): Promise<void> {
    const before = this.#project;
    const { folder, snapshot } = before;
    const bytes = this.isBehind ? await turn.base() : undefined;
    const base = bytes && { ...decodeBase(bytes, catalog), bytes, sequence: this.document.head.baseSequence };
    const settings = readSettings(folder);
    const textures = readTextures(folder, settings, before.textures);
    const meshes = new MeshFiles(folder, settings, before.meshes);
    const hasSameMeshes = meshes.hasSameMeshesAs(before.meshes) && meshes.hasSameTexturesAs(before.meshes);
    const sources = readSources(folder, settings, base ? withTexts(snapshot.sources, base.sources) : snapshot.sources);
    const isSame =
      !base &&
      JSON.stringify(settings) === JSON.stringify(before.settings) &&
      same([...sources.values()], [...snapshot.sources.values()]);

    if (!isSame) {
      const known = [(base ?? this.#base).model, this.model];
      this.#project = { ...before, settings, textures, meshes, snapshot: load(sources, settings, catalog, known) };
    } else if (!hasSameMeshes || !same(textures.all, before.textures.all)) {
      this.#project = { ...before, textures, meshes };
    }
    if (!base) return;
    this.#base = base;
    this.#countAll();
  }

  /** Brings what the last look found into the document. Only the folder's keeper does. */
  mergeIn(turn: Turn): void {
    const { model } = this.#project.snapshot;
    if (model === this.#base.model) return;
    const changes = merge(this.#base.model, model, this.model);
    if (changes.length > 0) turn.edit(changes, { author: THE_FILES, label: 'Changed on disk' });
    this.#rebase(turn);
  }

  plan(only?: readonly Id[]): ExportPlan {
    return planExport(this.#project, this.model, only);
  }

  /** Writes a plan that was made in this turn. */
  commit(turn: Turn, { changes, exported, result }: ExportPlan, author: Author): void {
    const [overtaken] = commitExport(result.folder, changes);
    if (overtaken) throw new Refusal(409, `${overtaken.file} changed on disk just now, so nothing was written.`);
    // The files may say the same thing more simply than the document did, and the document follows.
    const simplifications = merge(exported, result.snapshot.model, this.model);
    if (changes.length + simplifications.length > 0) turn.edit(simplifications, { author, label: 'Export' });
    this.#project = result;
    this.#rebase(turn);
  }

  /** Makes the files the base of the next merge. */
  #rebase(turn: Turn): void {
    const { snapshot } = this.#project;
    const bytes = encodeBase(snapshot);
    const sequence = sameBytes(bytes, this.#base.bytes) ? this.#base.sequence : turn.replaceBase(bytes);
    this.#base = { model: snapshot.model, bytes, sequence };
    this.#countAll();
  }

  #countAll(): void {
    this.#unexported.clear();
    for (const [revision, entity] of recordsOf(this.#base.model, this.model)) this.#recount(revision, entity);
  }

  #recount(revision: string, entity: string): void {
    const key = `${revision}/${entity}`;
    if (differs(this.#base.model, this.model, revision, entity)) this.#unexported.add(key);
    else this.#unexported.delete(key);
  }
}

/** Keeps the files that say the same, which are parsed already. */
function withTexts(sources: Sources, newer: Sources): Sources {
  const changed = [...newer].filter(([path, { text }]) => sources.get(path)?.readable?.text !== text);
  return new Map([...sources, ...changed]);
}
