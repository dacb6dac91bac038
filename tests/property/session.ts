import { catalog } from '$lib/catalog';
import { Checker } from '$lib/model/checks/checker';
import { EditError } from '$lib/model/edits/draft';
import { applyEdit, editable } from '$lib/model/edits/rebind';
import { invert } from '$lib/model/edits/undo';
import type { Id } from '$lib/model/ids';
import { differs, merge, recordsOf } from '$lib/model/merge';
import { Model, type Change, type Step } from '$lib/model/model';
import { identityOf, isError } from '$lib/model/problems';
import { reachOf, revisionName, type Revision } from '$lib/model/revisions';
import { commitExport, planExport, type ExportPlan } from '$lib/project/export';
import { filesOf, load } from '$lib/project/load';
import { openProject, surroundingsOf, type Project } from '$lib/project/project';
import { resolvedJson } from '$lib/project/resolved';
import { Source } from '$lib/project/sources';
import { expect } from 'vitest';
import { openInMemory, type MemoryFolder } from '../support/memory-project';
import { Dice, namer } from './dice';
import { EDITS, HARMLESS_EDITS } from './edits';
import { FAR_REACHING_EDITS, GRAPH_EDITS } from './graph-edits';
import { textsOf, type TypedFiles } from './projects';
import { Untouched } from './untouched';

const ALL_EDITS = { ...EDITS, ...GRAPH_EDITS };
export type EditName = keyof typeof ALL_EDITS;

function everyRevision(model: Model) {
  return Object.fromEntries(
    [...model.revisions.values()].map(({ id, name }) => [name, resolvedJson(model.resolve(id))]),
  );
}

function findings(checker: Checker) {
  return checker
    .reports()
    .map((report) => `${identityOf(report)} ${report.message} ${report.revisions}`)
    .sort();
}

/** A designer at work on one project. Each step asserts what must hold after it. */
export class Session {
  readonly folder: MemoryFolder;
  readonly log: string[] = [];
  #project: Project;
  readonly #model: Model;
  readonly #checker: Checker;
  readonly #untouched: Untouched;
  /** Someone who has the project open as well, edits nothing, and gets each export as a change on disk. */
  readonly #bystander: { project: Project; model: Model };
  /** The revision of each typed file that is one, until an export has deleted it. */
  readonly #owners: Map<string, Id | undefined>;
  readonly #history: Step[][] = [];

  constructor(private readonly files: TypedFiles) {
    const { folder, project, model } = openInMemory(textsOf(files));
    this.folder = folder;
    this.#project = project;
    this.#model = model;
    this.#bystander = { project, model: new Model(catalog, model.contents()) };
    this.#owners = new Map([...model.revisions.values()].map(({ id, file }) => [file, id]));
    this.#checker = new Checker(model, surroundingsOf(project));
    model.onChange((impact) => this.#checker.update(impact));
    this.#untouched = new Untouched(files, project.snapshot.model);

    expect(project.snapshot.problems.filter(isError)).toEqual([]);
    const written = planExport(project, model).changes.map(({ path }) => path);
    expect(
      written.filter((path) => files.has(path)),
      'no edit, no changed byte',
    ).toEqual([]);
  }

  /** An edit that brings an error is mostly undone again, so that the case goes on to export. */
  edit(name: EditName, seed: number) {
    const model = this.#model;
    const dice = new Dice(seed);
    const revisions = [...model.revisions.values()];
    const revision = dice.pick(dice.chance(0.3) ? revisions.filter(({ isRoot }) => isRoot) : revisions);
    const [before, known] = [everyRevision(model), this.#errors()];
    const fresh = namer(dice, `n${this.log.length}_`);
    const reachBefore = this.#reachOf(revision.id);
    const steps = this.#attempt(() =>
      ALL_EDITS[name]({ dice, fresh, model, revision: revision.id, history: this.#history }),
    );
    this.log.push(`${name} in ${revision.name}: ${JSON.stringify(steps)}`);
    if (!(name in FAR_REACHING_EDITS) && name !== 'undo') {
      const reached = [...reachBefore, ...this.#reachOf(revision.id)];
      const others = (all: typeof before) =>
        Object.entries(all).filter(([other]) => other in before && !reached.includes(other));
      expect(others(everyRevision(model)), 'an edit changes only descendants').toEqual(others(before));
    }
    this.#expectAsIfAfresh();

    const brought = this.#errors().filter((error) => !known.some((old) => identityOf(old) === identityOf(error)));
    if (name in HARMLESS_EDITS && known.length === 0) {
      expect(brought.filter(({ code }) => code !== 'revision-conflict').map(({ message }) => message)).toEqual([]);
    }
    if (dice.chance(brought.length > 0 ? 0.95 : 0.1)) {
      this.#history.push(applyEdit(editable(model), invert(model, steps)));
      this.log.push('and undone');
      expect(everyRevision(model), 'undo restores the model').toEqual(before);
      this.#expectAsIfAfresh();
    } else this.#history.push(steps);
  }

  /** Returns the plan that was written, or nothing if export refused. */
  export(): ExportPlan | undefined {
    const model = this.#model;
    const plan = planExport(this.#project, model);
    this.log.push(`export: ${JSON.stringify(plan.refusals.map(({ message }) => message))}`);
    if (plan.refusals.length > 0) {
      expect(this.#errors(), 'a refusal has a cause').not.toEqual([]);
      return undefined;
    }
    expect(commitExport(this.folder, plan.changes)).toEqual([]);

    const reopened = openProject(this.folder, catalog, { sources: plan.result.snapshot.sources });
    expect(everyRevision(reopened.snapshot.model), 'the export reads back').toEqual(everyRevision(model));
    expect(reopened.snapshot.problems.filter(({ code }) => code !== 'unknown-key' && code !== 'missing-key')).toEqual(
      [],
    );
    expect(
      planExport(reopened, reopened.snapshot.model).changes.map(({ path }) => path),
      'a second export',
    ).toEqual([]);
    expect(
      planExport(plan.result, model).changes.map(({ path }) => path),
      'a second export, from the editor',
    ).toEqual([]);

    this.#untouched.strikeOut(model);
    expect(
      this.#untouched.missingFrom((path) => this.#textNow(path)),
      'untouched lines',
    ).toEqual([]);
    this.#untouched.noteLastLines((path) => this.#textNow(path));
    for (const [path, text] of Object.entries(textsOf(this.files)))
      expect((this.#textNow(path) ?? text).startsWith('\uFEFF'), 'the byte order mark').toBe(text.startsWith('\uFEFF'));

    this.#expectBuildsToResolve(plan);
    this.#expectIdsKept(plan.result.snapshot.model);
    this.#expectBystanderToFollow(plan);
    this.#project = plan.result;
    return plan;
  }

  /** Exports some revisions as the server does. Theirs must read back, and the others' work must stay unexported. */
  exportSome(seed: number) {
    const model = this.#model;
    const saved = this.#project.snapshot.model;
    const only = new Dice(seed).some([...model.revisions.keys()], 0.4);
    const { refusals, changes, result, exported } = planExport(this.#project, model, only);
    this.log.push(
      `export of ${only.map((id) => revisionName(model.revisions, id))}: ${refusals.map(({ message }) => message)}`,
    );
    if (refusals.length > 0) return;
    expect(commitExport(this.folder, changes)).toEqual([]);

    const chosen = only.flatMap((id) => model.revisions.get(id)?.lineage ?? []);
    const reopened = openProject(this.folder, catalog).snapshot.model;
    const [live, read] = [everyRevision(model), everyRevision(reopened)];
    for (const name of chosen.map((id) => revisionName(model.revisions, id)))
      expect(read[name], `the chosen ${name} reads back`).toEqual(live[name]);
    const others = [...saved.revisions.values()].filter(({ id }) => !chosen.includes(id));
    expect(Object.keys(read), 'no other revision comes or goes').toHaveLength(new Set(chosen).size + others.length);
    const isBeyondReach = ({ lineage }: Revision) =>
      !lineage.some(
        (id) =>
          chosen.includes(id) ||
          filesOf(saved, id).some((file) => chosen.some((other) => filesOf(saved, other).includes(file))),
      );
    for (const { name } of others.filter(isBeyondReach))
      expect(read[name], `${name} stays as it was`).toEqual(everyRevision(saved)[name]);

    this.#untouched.strikeOut(exported);
    model.apply(merge(exported, result.snapshot.model, model));
    expect(everyRevision(model), 'the unexported work stays').toEqual(live);
    this.#project = result;
  }

  #textNow(path: string) {
    if (!this.#owners.has(path)) return this.folder.text(path);
    const revision = this.#model.revisions.get(this.#owners.get(path) ?? '');
    if (!revision) this.#owners.set(path, undefined);
    return revision && this.folder.text(revision.file);
  }

  /** An edit that is refused with a sentence is no edit. */
  #attempt(edit: () => readonly Change[]) {
    try {
      return applyEdit(editable(this.#model), edit());
    } catch (error) {
      if (!(error instanceof EditError)) throw error;
      this.log.push(`refused: ${error.message}`);
      return [];
    }
  }

  /** Roots can share a file, and then an edit to one is an edit to the other. */
  #reachOf(id: Id) {
    const { revisions } = this.#model;
    const files = filesOf(this.#model, id);
    const sharers = [...revisions.keys()].filter((other) =>
      filesOf(this.#model, other).some((file) => files.includes(file)),
    );
    return sharers.flatMap((other) => reachOf(revisions, other)).map(({ name }) => name);
  }

  #errors() {
    return this.#checker.reports().filter(isError);
  }

  #expectAsIfAfresh() {
    const afresh = new Model(catalog, this.#model.contents());
    expect(everyRevision(this.#model), 'incremental resolving').toEqual(everyRevision(afresh));
    expect(findings(this.#checker), 'incremental checking').toEqual(
      findings(new Checker(afresh, surroundingsOf(this.#project))),
    );
  }

  #expectBuildsToResolve({ result, sound }: ExportPlan) {
    for (const { id, name } of sound.filter(({ isRoot, abstract }) => !isRoot && !abstract)) {
      // Under another name, a built file is an ordinary root.
      const copy = Source.of('Copy.toml', this.folder.text(`${name}.toml`));
      const sources = new Map([...result.snapshot.sources].filter(([path]) => !path.endsWith('.rev.toml')));
      const built = load(sources.set(copy.path, copy), { ...result.settings, roots: ['Copy'] }, catalog);
      expect(built.problems.filter(isError), `the build of ${name}`).toEqual([]);
      expect(everyRevision(built.model), `the build of ${name}`).toEqual({
        Copy: resolvedJson(this.#model.resolve(id)),
      });
    }
  }

  #expectBystanderToFollow({ result }: ExportPlan) {
    const { model } = this.#bystander;
    const base = this.#bystander.project.snapshot.model;
    const project = openProject(this.folder, catalog, { sources: result.snapshot.sources, models: [base, model] });
    model.apply(merge(base, project.snapshot.model, model));
    expect(everyRevision(model), 'a change on disk arrives').toEqual(everyRevision(this.#model));
    const { changes, refusals } = planExport(project, model);
    expect([...changes.map(({ path }) => path), ...refusals], 'a change on disk is not written back').toEqual([]);
    this.#bystander.project = project;
  }

  #expectIdsKept(reloaded: Model) {
    const model = this.#model;
    const ids = (state: Model) =>
      [...state.revisions.keys()].map((revision) => [
        revision,
        (['panel', 'object', 'control', 'template', 'system'] as const).flatMap((type) =>
          state
            .resolve(revision)
            .all(type)
            .map(({ id, name }) => `${id} ${name}`)
            .sort(),
        ),
      ]);
    expect(ids(reloaded), 'ids after export').toEqual(ids(model));
    const merged = new Model(catalog, model.contents());
    merged.apply(merge(model, reloaded, model));
    expect(everyRevision(merged), 'merging the export back').toEqual(everyRevision(model));
    const unsaved = [...recordsOf(model, reloaded)].filter(
      ([revision, id]) => model.revisions.has(revision) && differs(model, reloaded, revision, id),
    );
    expect(
      unsaved.map(([revision, id]) => [model.record(revision, id), reloaded.record(revision, id)]),
      'nothing is left to export',
    ).toEqual([]);
  }
}
