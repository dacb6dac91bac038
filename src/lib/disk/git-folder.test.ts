import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, expect, it, vi } from 'vitest';
import { fingerprints, putFiles, tempFolder } from '../../../tests/support/cli';
import { commitAll, git } from '../../../tests/support/git';
import { GitFolder } from './git-folder';

vi.mock('node:child_process', { spy: true });
afterEach(() => vi.unstubAllEnvs());

const text = (folder: GitFolder, path: string) => new TextDecoder().decode(folder.read(path));

function repository() {
  const dir = tempFolder({
    'top.toml': '',
    'é [x]/a.toml': 'a\n',
    'é [x]/LM/ü b.toml': '',
    'é [x]/.hidden/c.toml': '',
  });
  commitAll(dir);
  return dir;
}

it('reads a subfolder as the commit has it, also from a hook', () => {
  const dir = repository();
  putFiles(dir, { 'é [x]/a.toml': 'later', 'é [x]/new/d.toml': '' });
  vi.stubEnv('GIT_DIR', join(dir, '.git'));
  const folder = new GitFolder(join(dir, 'é [x]'), 'HEAD');
  expect(folder.list('')).toEqual(['LM/ü b.toml', 'a.toml']);
  expect([text(folder, 'a.toml'), folder.stat('a.toml')?.size]).toEqual(['a\n', 2]);
  expect([folder.isDirectory('LM'), folder.stat('LM'), folder.list('new')]).toEqual([true, undefined, []]);
  expect(() => folder.read('new/d.toml')).toThrow('the commit has no such file');
});

it('lists and reads any number of files with three processes', () => {
  const folder = new GitFolder(repository(), 'HEAD');
  vi.mocked(spawnSync).mockClear();
  folder.preload(folder.list(''));
  expect(folder.list('').map((path) => text(folder, path))).toEqual(['', '', 'a\n']);
  expect(spawnSync).toHaveBeenCalledTimes(3);
});

it.skipIf(process.platform === 'win32')('follows a link to a file', () => {
  const dir = repository();
  symlinkSync('é [x]/a.toml', join(dir, 'link.toml'));
  commitAll(dir);
  const folder = new GitFolder(dir, 'HEAD');
  expect([folder.list('')[0], text(folder, 'link.toml')]).toEqual(['link.toml', 'a\n']);
});

it.each(['gone', '--output=x', 'HEAD:top.toml', 'HEAD\nHEAD', '@{upstream}'])('knows no commit %j', (ref) => {
  const dir = repository();
  const before = fingerprints(dir);
  expect(() => new GitFolder(dir, ref)).toThrow(`Git knows no branch, tag or commit "${ref}"`);
  expect(fingerprints(dir)).toEqual(before);
});

it('says when the clone is shallow, there is no repository, or git is missing', () => {
  const [dir, clone] = [repository(), tempFolder()];
  git(dir, 'commit', '--quiet', '--allow-empty', '--message', 'Later');
  vi.stubEnv('GIT_CEILING_DIRECTORIES', dirname(clone));
  expect(() => new GitFolder(clone, 'HEAD')).toThrow('is not in a git repository');
  git(clone, 'clone', '--quiet', '--depth=1', pathToFileURL(dir).href, '.');
  expect(() => new GitFolder(clone, 'HEAD~')).toThrow('This clone is shallow');
  vi.stubEnv('PATH', clone);
  expect(() => new GitFolder(dir, 'HEAD')).toThrow('it is not installed');
});
