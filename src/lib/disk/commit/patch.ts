import { subtle } from 'node:crypto';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { ExportPlan } from '$lib/project/export';
import { ProjectError } from '$lib/project/folder';
import { MAX_POINTER_BYTES, pointedHash } from '../lfs';
import type { Repository } from '../repository';
import { identityOf, type Author } from './author';
import { refuseUnfinishedOperation } from './branch';
import { asMail } from './mail';
import { prepare } from './prepare';
import { stage, withScratch } from './stage';
import { readBlobs, type Tree } from './tree';

/** Git LFS would keep a picture in this repository, and give the patch only a pointer to it. */
const WITHOUT_LFS = ['filter.lfs.process=', 'filter.lfs.clean=', 'filter.lfs.required=false'];

/** Leaves out the textures that are what the tree's LFS pointers say. */
async function withoutPointedAt(repository: Repository, tree: Tree, textures: readonly string[]): Promise<string[]> {
  const small = textures.flatMap((path) => tree.get(path) ?? []).filter(({ size }) => size <= MAX_POINTER_BYTES);
  const blobs = await readBlobs(
    repository,
    small.map(({ id }) => id),
  );
  const differing: string[] = [];
  for (const path of textures) {
    const pointed = pointedHash(blobs.get(tree.get(path)?.id ?? '') ?? new Uint8Array());
    const hash =
      pointed && (await subtle.digest('SHA-256', await readFile(join(repository.top, repository.prefix, path))));
    if (!hash || Buffer.from(hash).toString('hex') !== pointed) differing.push(path);
  }
  return differing;
}

/** The same repository, but new objects go to the scratch folder. */
async function borrowed(repository: Repository, scratch: string): Promise<Repository> {
  const objects = join(scratch, 'objects');
  await mkdir(join(objects, 'info'), { recursive: true });
  await writeFile(join(objects, 'info', 'alternates'), `${join(repository.commonDir, 'objects')}\n`);
  return repository.with({ GIT_OBJECT_DIRECTORY: objects });
}

/** The commit that a plan would make on HEAD, for `git am`. The plan need not be written, and nothing is changed. */
export async function makePatch(
  real: Repository,
  plan: ExportPlan,
  { author, message }: { author: Author; message?: string },
): Promise<Buffer> {
  refuseUnfinishedOperation(real);
  const head = await real.head();
  return withScratch(async (scratch) => {
    const repository = await borrowed(real, scratch);
    const prepared = await prepare(repository, plan, head, message, async (selection, { tree }) => {
      const textures = await withoutPointedAt(repository, tree, selection.textures);
      return stage(repository, head, { ...selection, textures }, scratch, WITHOUT_LFS);
    });
    if (!prepared) throw new ProjectError('The panel files are as the last commit has them, so there is no patch.');
    const from = head ?? (await repository.line(['mktree']));
    const diff = await repository.run([
      'diff-tree',
      '--stat',
      '--patch',
      '--binary',
      '--find-renames',
      from,
      prepared.treeId,
    ]);
    return asMail(identityOf(author), prepared.message, diff, head);
  });
}
