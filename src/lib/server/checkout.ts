import type { CommitWish, GitState } from '$lib/collab/protocol';
import type { Visitor } from '$lib/collab/roles';
import { configuredUser, type Author } from '$lib/disk/commit/author';
import { findBranch } from '$lib/disk/commit/branch';
import { commitToBranch } from '$lib/disk/commit/commit';
import { makePatch } from '$lib/disk/commit/patch';
import { findIgnoredTextures, markIgnored } from '$lib/disk/ignored';
import { Repository } from '$lib/disk/repository';
import { describeFailedCommit, type Committed } from '$lib/model/committed';
import type { TextureInfo } from '$lib/model/textures';
import type { ExportPlan } from '$lib/project/export';
import { ProjectError } from '$lib/project/folder';
import { Lane } from './lane';
import { log } from './operations/log';
import { Refusal } from './refusal';
import type { WorkingCopy } from './working-copy';

/** Only the person at this machine has the address that git was given here. */
async function authorFor(repository: Repository, { name, email, isLocal }: Visitor): Promise<Author> {
  return { name, email: email ?? (isLocal ? (await configuredUser(repository)).email : undefined) };
}

/** A project's folder as git sees it. None of this runs in a turn, so nobody's edits wait for git. */
export class Checkout {
  readonly #lane = new Lane();
  #ignored: ReadonlySet<string> = new Set();
  #isLookDue = false;

  /** `onChange` is called when git ignores other textures than before. */
  constructor(
    private readonly root: string,
    private readonly copy: Pick<WorkingCopy, 'project'>,
    private readonly onChange: (textures: readonly TextureInfo[]) => void,
  ) {}

  get textures(): readonly TextureInfo[] {
    return markIgnored(this.copy.project.textures, this.#ignored).all;
  }

  /** Asks git again which textures it ignores. One asking serves all calls that came before it began. */
  look(): void {
    if (this.#isLookDue) return;
    this.#isLookDue = true;
    this.#lane
      .run(async () => {
        this.#isLookDue = false;
        const [before, now] = [this.#ignored, await findIgnoredTextures(this.root, this.copy.project)];
        this.#ignored = now;
        if (now.size !== before.size || [...now].some((name) => !before.has(name))) this.onChange(this.textures);
      })
      .catch((error: unknown) => log.warn({ err: error }, 'Git could not be asked which textures it ignores.'));
  }

  async state(): Promise<GitState | null> {
    const repository = await Repository.find(this.root);
    return repository ? { branch: (await repository.branch().catch(() => undefined)) ?? null } : null;
  }

  /** Refuses what it can before anything is written, and returns the function that commits a written plan. */
  async readyCommit(visitor: Visitor, wish: CommitWish): Promise<(plan: ExportPlan) => Promise<Committed>> {
    const repository = await Repository.open(this.root);
    await findBranch(repository, wish.branch);
    const author = await authorFor(repository, visitor);
    return async (plan) => {
      try {
        return await this.#lane.run(() => commitToBranch(repository, plan, { ...wish, author }));
      } catch (error) {
        if (error instanceof ProjectError) throw new Refusal(409, describeFailedCommit(error.message));
        log.error({ err: error }, 'A commit failed.');
        throw new Refusal(500, describeFailedCommit('The server’s log says why.'));
      } finally {
        this.look();
      }
    };
  }

  patch(visitor: Visitor, plan: ExportPlan, message: string | undefined): Promise<Buffer> {
    return this.#lane.run(async () => {
      const repository = await Repository.open(this.root);
      return makePatch(repository, plan, { author: await authorFor(repository, visitor), message });
    });
  }
}
