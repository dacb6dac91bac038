import type { CommitWish, Exported, ExportOffer } from '$lib/collab/protocol';
import type { Visitor } from '$lib/collab/roles';
import type { Id } from '$lib/model/ids';
import { inFigures, inMegabytes, MAX_ZIP } from '$lib/model/limits';
import { isError } from '$lib/model/problems';
import { bundle } from '$lib/project/bundle';
import { cppHeader } from '$lib/project/cpp/header';
import { obstaclesToCpp } from '$lib/project/cpp/obstacles';
import type { ExportPlan } from '$lib/project/export';
import { flightFiles, flightPath } from '$lib/project/flight';
import { zipSync } from 'fflate';
import type { Checkout } from './checkout';
import { fingerprintOf, previewOf } from './export-preview';
import type { Imports } from './imports/imports';
import type { Keeper } from './keeper';
import { Refusal } from './refusal';
import type { SharedDocument } from './sync/shared-document';

/** The names of the revisions to take, with their ancestors. Without it, all are taken. */
type Chosen = readonly string[] | undefined;

function zipOf(files: ReadonlyMap<string, Uint8Array>): Uint8Array<ArrayBuffer> {
  const bytes = [...files.values()].reduce((sum, { length }) => sum + length, 0);
  if (bytes > MAX_ZIP.bytes || files.size > MAX_ZIP.files) {
    const limit = `${inMegabytes(MAX_ZIP.bytes)} in ${inFigures(MAX_ZIP.files)} files`;
    throw new Refusal(413, `A zip holds at most ${limit}. Choose fewer revisions, or export to the folder.`);
  }
  // The lowest level, because nobody else is served while this runs.
  return zipSync(Object.fromEntries(files), { level: 1 }) as Uint8Array<ArrayBuffer>;
}

function allowed(plan: ExportPlan): ExportPlan {
  if (plan.refusals.length === 0) return plan;
  const causes = plan.refusals.map(({ message }) => message).join(' ');
  throw new Refusal(409, `Export would bring errors into the files. ${causes}`);
}

/** The ways in which a project's work leaves the server. */
export class Exports {
  constructor(
    private readonly document: SharedDocument,
    private readonly keeper: Keeper,
    private readonly checkout: Checkout,
    private readonly imports: Imports,
  ) {}

  async preview(chosen: Chosen): Promise<ExportOffer> {
    const git = await this.checkout.state();
    return this.#planned(chosen, (plan) => ({ ...previewOf(plan, this.keeper.copy.revisions), git }));
  }

  /** With a fingerprint, it writes only if the changes are still those that were previewed. */
  async write(visitor: Visitor, fingerprint: string | undefined, chosen: Chosen, wish?: CommitWish): Promise<Exported> {
    const { copy } = this.keeper;
    const commit = wish && (await this.checkout.readyCommit(visitor, wish));
    const { written, preview } = await this.keeper.write((turn) => {
      this.imports.refuseWhileRunning();
      const plan = allowed(this.#plan(chosen));
      if (fingerprint !== undefined && fingerprint !== fingerprintOf(plan)) {
        throw new Refusal(
          409,
          'The changes are no longer those that were shown, so nothing was written. Look at them again.',
        );
      }
      copy.commit(turn, plan, visitor);
      return { written: plan, preview: previewOf(plan, copy.revisions) };
    });
    return { ...preview, commit: await commit?.(written) };
  }

  /** The commit that an export would make, for `git am`. */
  async patch(visitor: Visitor, message: string | undefined, chosen: Chosen): Promise<Uint8Array<ArrayBuffer>> {
    return new Uint8Array(await this.checkout.patch(visitor, await this.#planned(chosen, allowed), message));
  }

  /** The project as export would leave it, without touching the folder. */
  zip(chosen: Chosen): Promise<Uint8Array<ArrayBuffer>> {
    return this.#planned(chosen, (plan) => {
      const { result, sound, unbuilt } = allowed(plan);
      return zipOf(bundle(result, [...sound, ...unbuilt]));
    });
  }

  /** One mission with its unexported edits, under the name that the simulator reads. */
  zipToFly(name: string, as: string, flatten = false): Promise<Uint8Array<ArrayBuffer>> {
    return this.#planned([name], (plan) => {
      const { result, sound, problems } = allowed(plan);
      const revision = sound.find((candidate) => candidate.name === name);
      const cause = problems.find(isError)?.message ?? '';
      if (!revision) throw new Refusal(409, `${name} cannot be built, because of errors. ${cause}`);
      return zipOf(flightFiles(result, revision, flightPath(as), flatten));
    });
  }

  /** One revision with its unexported edits. */
  cppHeader(name: string): Promise<string> {
    return this.#planned([name], (plan) => {
      const { result, problems } = allowed(plan);
      const revision = [...result.snapshot.model.revisions.values()].findLast((candidate) => candidate.name === name);
      if (!revision) throw new Refusal(404, `There is no revision "${name}".`);
      const [cause] = obstaclesToCpp(revision, problems);
      if (cause) throw new Refusal(409, `${name} cannot be built, because of errors. ${cause.message}`);
      return cppHeader(result, revision);
    });
  }

  /** Outside a turn, because other servers need not wait for what writes nothing. */
  async #planned<T>(chosen: Chosen, use: (plan: ExportPlan) => T): Promise<T> {
    await this.keeper.refresh();
    return this.document.settled(() => use(this.#plan(chosen)));
  }

  #plan(chosen: Chosen): ExportPlan {
    const { copy } = this.keeper;
    const idsOf = (name: string): Id[] => {
      const named = copy.revisions.filter((revision) => revision.name === name);
      if (named.length === 0) throw new Refusal(404, `There is no revision "${name}".`);
      return named.map(({ id }) => id);
    };
    return copy.plan(chosen?.flatMap(idsOf));
  }
}
