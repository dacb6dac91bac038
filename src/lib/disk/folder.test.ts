import * as fs from 'node:fs';
import { join } from 'node:path';
import { ProjectError } from '$lib/project/folder';
import { describe, expect, it } from 'vitest';
import { fingerprints, tempFolder } from '../../../tests/support/cli';
import { DiskFolder } from './folder';

const onWindows = process.platform === 'win32';

/** A project with a neighbour that it must never reach. */
function setUp() {
  const top = tempFolder({ 'project/a.toml': 'old', 'project/LM/b.toml': 'b', 'project-2/c.toml': 'theirs' });
  const root = join(top, 'project');
  const folder = new DiskFolder(root);
  const write = (files: Record<string, string | undefined>) =>
    folder.write(
      new Map(Object.entries(files).map(([path, text]) => [path, text === undefined ? text : Buffer.from(text)])),
    );
  return { top, root, folder, write, text: (path: string) => Buffer.from(folder.read(path)).toString() };
}

describe('DiskFolder', () => {
  it('lists files in order, without hidden ones', () => {
    const { folder, write } = setUp();
    write({ '.git/config': '', 'node_modules/x.toml': '', 'LM/.b.swp': '', 'LM/a b/c.toml': '' });
    expect(folder.list('')).toEqual(['LM/a b/c.toml', 'LM/b.toml', 'a.toml']);
    expect([folder.list('LM/a b'), folder.list('gone'), folder.list('a.toml')]).toEqual([['c.toml'], [], []]);
  });

  it('says in one sentence why it cannot open or read something', () => {
    const { root, folder } = setUp();
    expect(() => new DiskFolder(join(root, 'gone'))).toThrow(/: it does not exist\.$/);
    expect(() => new DiskFolder(join(root, 'a.toml'))).toThrow(/a project is a folder\.$/);
    expect(() => folder.read('gone.toml')).toThrow('Cannot read gone.toml: it does not exist.');
    expect(() => folder.read('LM')).toThrow('Cannot read LM: it is not an ordinary file.');
  });

  it('replaces a file rather than writing into it, and leaves no draft', () => {
    const { top, root, folder, write, text } = setUp();
    const before = folder.stat('a.toml');
    fs.linkSync(join(root, 'a.toml'), join(top, 'former'));
    write({ 'a.toml': 'newer' });
    expect([text('a.toml'), fs.readFileSync(join(top, 'former'), 'utf8')]).toEqual(['newer', 'old']);
    expect(folder.stat('a.toml')?.version).not.toBe(before?.version);
    expect(Object.keys(fingerprints(root)).sort()).toEqual(['LM/b.toml', 'a.toml']);
  });

  it.each([
    ['below a file', { 'LM/b.toml/c.toml': 'x' }],
    ['over a folder', { LM: 'x' }],
    ['over the project itself', { '': 'x' }],
    ['outside', { '../project-2/c.toml': 'x' }],
    ['by removing something outside', { '../project-2/c.toml': undefined }],
  ])('changes nothing if one file cannot be written %s', (_, files) => {
    const { top, write } = setUp();
    const before = fingerprints(top);
    expect(() => write({ 'a.toml': 'new', ...files })).toThrow(ProjectError);
    expect(fingerprints(top)).toEqual(before);
  });

  it('removes files with the folders that they leave empty, and minds none that is gone already', () => {
    const { root, write } = setUp();
    write({ 'LM/b.toml': undefined, 'LM/c.toml': undefined, 'a.toml': undefined });
    expect(fs.readdirSync(root)).toEqual([]);
  });

  it('does not follow .. or an absolute path outside', () => {
    const { top, folder, text } = setUp();
    for (const outside of ['../project-2', 'LM/../../project-2', join(top, 'project-2')]) {
      expect(() => folder.read(`${outside}/c.toml`)).toThrow(/leads outside/);
      expect(() => folder.list(outside)).toThrow(/leads outside/);
      expect(() => folder.isDirectory(outside)).toThrow(/leads outside/);
      expect(folder.stat(`${outside}/c.toml`)).toBeUndefined();
    }
    expect(text('LM/../a.toml')).toBe('old');
  });

  it.skipIf(onWindows)('keeps a file’s permissions', () => {
    const { root, write } = setUp();
    fs.chmodSync(join(root, 'a.toml'), 0o640);
    write({ 'a.toml': 'new' });
    expect(fs.statSync(join(root, 'a.toml')).mode & 0o777).toBe(0o640);
  });
});

describe.skipIf(onWindows)('symbolic links', () => {
  it('do not lead outside', () => {
    const { top, root, folder, write } = setUp();
    const before = fingerprints(join(top, 'project-2'));
    fs.symlinkSync('../project-2', join(root, 'out'));
    fs.symlinkSync('../project-2/c.toml', join(root, 'c.toml'));
    fs.symlinkSync('../project-2/new.toml', join(root, 'dangling.toml'));
    expect(folder.list('')).toEqual(['LM/b.toml', 'a.toml', 'c.toml', 'dangling.toml']);
    for (const path of ['c.toml', 'out/c.toml', 'out/new/d.toml']) {
      expect(folder.stat(path)).toBeUndefined();
      expect(() => folder.read(path)).toThrow(/leads outside/);
      expect(() => write({ [path]: 'x' })).toThrow(/leads outside/);
      expect(() => write({ [path]: undefined })).toThrow(/leads outside/);
    }
    write({ 'dangling.toml': 'x' });
    expect(fingerprints(join(top, 'project-2'))).toEqual(before);
  });

  it('neither loop, nor hide or repeat the files that they lead to', () => {
    const { root, folder } = setUp();
    fs.symlinkSync('LM', join(root, 'Alias'));
    fs.symlinkSync('..', join(root, 'LM/up'));
    expect(folder.list('')).toEqual(['LM/b.toml', 'a.toml']);
    expect(folder.list('LM')).toEqual(['b.toml', 'up/a.toml']);
  });

  it('stay links when their file is written', () => {
    const { root, write, text } = setUp();
    fs.symlinkSync('a.toml', join(root, 'link.toml'));
    write({ 'link.toml': 'new' });
    expect([text('a.toml'), fs.readlinkSync(join(root, 'link.toml'))]).toEqual(['new', 'a.toml']);
  });
});
