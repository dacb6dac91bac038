import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { findBranch } from '$lib/disk/commit/branch';
import { Repository } from '$lib/disk/repository';
import { describe, expect, test } from 'vitest';
import { fingerprints, panelwright, putFiles, tempFolder } from '../support/cli';
import { checkout, OTHER_PICTURE, PICTURE } from './checkout';

test('a new branch gets the panel files and their textures, and all else stays as it is', async () => {
  const { top, dir, run, edit, commit, changes } = checkout({
    below: 'é sim',
    files: { '.gitignore': 'textures/new*\n' },
  });
  edit('side.toml', 'x = 500', 'x = 510');
  edit('side.toml', 'switch.png', 'new.png');
  putFiles(dir, {
    'textures/new.png': PICTURE,
    'textures/unused.png': PICTURE,
    'Cargo.toml': '',
    'notes.txt': 'staged',
  });
  run('add', 'é sim/notes.txt');
  putFiles(dir, { 'notes.txt': 'unstaged' });
  run('config', 'core.quotePath', 'false');
  const before = fingerprints(top);

  expect(await commit('panels/vent')).toMatchObject({ files: ['side.toml', 'textures/new.png'], notes: [] });
  expect(fingerprints(top)).toMatchObject(before);
  expect(changes('panels/vent')).toEqual(['M\té sim/side.toml', 'A\té sim/textures/new.png']);
  expect(run('log', '--format=%an <%ae>, %cn%n%B', 'main..panels/vent')).toMatchInlineSnapshot(`
    "Ada Löw <ada@example.invalid>, Ada Löw
    Update the panels of Base and One

    2 missions: 2 changed.

    * Base: changed in its own files
    * One (Apollo 15): changed through Base
    In each of these:
      Panel Side
        changed  Vent: (500, 300) -> (510, 300), texture "switch.png" -> "new.png"

    Adds 1 texture: new.png."
  `);
  expect(await commit('panels/vent')).toMatchObject({ id: null });
});

test('on the branch that is checked out, the files are clean afterwards and staged work stays staged', async () => {
  const { dir, run, commit, changes, status, edit } = checkout();
  renameSync(join(dir, 'One.rev.toml'), join(dir, 'Two.rev.toml'));
  renameSync(join(dir, 'textures/back.png'), join(dir, 'textures/wall.png'));
  for (const file of ['Base.toml', 'side.toml']) edit(file, 'back.png', 'wall.png');
  putFiles(dir, { 'notes.txt': 'staged' });
  run('add', 'notes.txt');
  await commit('main');
  expect(status()).toEqual(['M  notes.txt']);
  expect(changes('main')).toEqual(
    [
      'M\tBase.missions.toml',
      'M\tBase.toml',
      'D\tOne.toml',
      'R100\tOne.rev.toml\tTwo.rev.toml',
      'A\tTwo.toml',
      'R100\ttextures/back.png\ttextures/wall.png',
      'M\tside.toml',
    ].sort((a, b) => (a.replace(/.*\t/, '') < b.replace(/.*\t/, '') ? -1 : 1)),
  );
  expect(run('log', '-1', '--format=%b')).toContain('* Two (Apollo 15): renamed from One');
});

test('a repository without a commit gets its first', async () => {
  const { commit, status, run } = checkout({ isNew: true });
  await commit('main');
  expect([status(), run('rev-list', '--count', 'main')]).toEqual([['?? notes.txt'], '1']);
});

test('a locked index stops a commit to the branch that is checked out', async () => {
  const { dir, run, edit, commit } = checkout();
  edit('side.toml', 'x = 500', 'x = 510');
  putFiles(dir, { '.git/index.lock': '' });
  await expect(commit('main')).rejects.toThrow('index.lock');
  expect(run('rev-list', '--count', 'main')).toBe('1');
});

test('what is broken, kept off the disk or in another repository is left as it was', async () => {
  const { dir, run, edit, commit } = checkout();
  run('update-index', '--skip-worktree', 'textures/back.png');
  rmSync(join(dir, 'textures/back.png'));
  putFiles(dir, { 'textures/switch.png': OTHER_PICTURE, 'textures/.git': 'gitdir: elsewhere' });
  edit('side.toml', '[[panels]]', '<<<<<<< HEAD\n[[panels]]');
  edit('Base.toml', 'x = 200', 'x = 210');
  expect(await commit('work')).toMatchObject({
    files: ['Base.toml'],
    notes: [expect.stringContaining('side.toml cannot be read'), expect.stringContaining('textures is a repository')],
  });
});

describe('a branch that exists', () => {
  async function exportedOnce() {
    const project = checkout();
    project.edit('side.toml', 'x = 500', 'x = 510');
    await project.commit('work');
    return project;
  }

  test('takes one export after another, and says when one takes something back', async () => {
    const { run, edit, commit } = await exportedOnce();
    edit('side.toml', 'x = 510', 'x = 520');
    edit('Base.toml', 'x = 200', 'x = 210');
    expect((await commit('work')).notes).toEqual([]);
    expect(run('log', '-1', '--format=%b', 'work')).toContain('Vent: (510, 300) -> (520, 300)');
    edit('Base.toml', 'x = 210', 'x = 200');
    expect((await commit('work')).notes).toEqual(['It takes back 1 change that the branch had.']);
    expect(run('rev-list', '--count', 'main..work')).toBe('3');
  });

  test('does not lose its changes after the folder was restored', async () => {
    const { run, edit, commit } = await exportedOnce();
    run('restore', '.');
    edit('Base.toml', 'x = 200', 'x = 210');
    await expect(commit('work')).rejects.toThrow('This folder no longer has the changes on the branch work');
  });

  test('keeps others’ commits, and refuses to take back their panel changes', async () => {
    const { run, edit, commit } = await exportedOnce();
    const other = join(tempFolder(), 'other');
    const commitElsewhere = (files: Record<string, string>) => {
      run('worktree', 'add', '--quiet', other, 'work');
      putFiles(other, files);
      run('-C', other, 'commit', '--quiet', '--all', '--message', 'Theirs');
      run('worktree', 'remove', other);
    };
    commitElsewhere({ 'notes.txt': 'theirs' });
    edit('side.toml', 'x = 510', 'x = 520');
    await commit('work');
    expect(run('show', 'work:notes.txt')).toBe('theirs');
    commitElsewhere({ 'side.toml': run('show', 'work:side.toml').replace('y = 300', 'y = 333') });
    await expect(commit('work')).rejects.toThrow('has changes to side.toml from elsewhere');
  });

  test('is moved up when it has fallen behind', async () => {
    const { run, edit, commit, commitAll, changes } = checkout();
    run('branch', 'work');
    edit('side.toml', 'x = 500', 'x = 510');
    commitAll();
    edit('side.toml', 'y = 300', 'y = 310');
    expect((await commit('work')).notes).toEqual([expect.stringContaining('work was behind')]);
    expect([run('rev-parse', 'work~'), changes('work')]).toEqual([run('rev-parse', 'main'), ['M\tside.toml']]);
  });

  test('does not swallow the panel changes that HEAD has gained since they parted', async () => {
    const { dir, run, edit, commit } = await exportedOnce();
    putFiles(dir, { 'notes.txt': 'pulled' });
    run('commit', '--quiet', '--message', 'Notes', 'notes.txt');
    edit('side.toml', 'x = 510', 'x = 520');
    expect((await commit('work')).files).toEqual(['side.toml']);
    edit('Base.toml', 'x = 200', 'x = 210');
    run('commit', '--quiet', '--message', 'Theirs', 'Base.toml');
    await expect(commit('work')).rejects.toThrow('lacks later commits to Base.toml, which would pass for yours');
  });
});

test('bad names, branches in use elsewhere and unfinished operations are refused', async () => {
  const { dir, run } = checkout();
  const repository = await Repository.open(dir);
  const refused = (name: string, reason: string) => expect(findBranch(repository, name)).rejects.toThrow(reason);
  for (const name of [
    '',
    '-f',
    '--force',
    'a b',
    'a\nb',
    'a\0',
    'a..b',
    'HEAD',
    '@{-1}',
    'x.lock',
    'refs/tags/x',
    '<b>',
    'nul',
  ])
    await refused(name, 'cannot be a branch');
  for (const name of ['MAIN', 'main/x']) await refused(name, 'beside main');
  run('symbolic-ref', 'refs/heads/master', 'refs/heads/main');
  await refused('master', 'another name for');

  const other = join(tempFolder(), 'other');
  run('worktree', 'add', '--quiet', '-b', 'theirs', other);
  await refused('theirs', 'another worktree');
  run('-C', other, 'commit', '--quiet', '--allow-empty', '--message', 'Theirs');
  expect(() => run('-C', other, 'rebase', '--quiet', '--exec', 'exit 1', 'main')).toThrow();
  await refused('theirs', 'another worktree');
  await expect(findBranch(await Repository.open(other), 'new')).rejects.toThrow('A rebase is in progress');
  run('merge', '--quiet', '--no-commit', '--no-ff', 'theirs');
  await refused('new', 'A merge is in progress');
});

test('names and messages stay text', async () => {
  const { run, edit, commit } = checkout();
  edit('One.rev.toml', 'Apollo 15', '\\n---\\nSigned-off-by: Eve <e@x>');
  await commit('work', {
    message: '--amend <b>$(x)</b>\n\nCo-authored-by: Eve <e@x>',
    author: { name: '-Eve <e@x>\ncommitter Bob', email: 'a>\n<b@c' },
  });
  expect(run('log', '-1', '--format=%an|%ae|%s|%(trailers)', 'work')).toBe(
    '-Eve e@x committer Bob|nobody@panelwright.invalid|--amend <b>$(x)</b> Co-authored-by: Eve <e@x>|',
  );
  expect(run('log', '-1', '--format=%b', 'work')).not.toMatch(/^(---|Signed)/m);
});

test.each([
  ['autocrlf', { config: { 'core.autocrlf': 'true' } }, 'i/lf'],
  ['attributes', { files: { '.gitattributes': '*.toml text eol=crlf\n' } }, 'i/lf'],
  ['no conversion', {}, 'i/crlf'],
])('with CRLF and %s, only the edited line changes', async (_, options, stored) => {
  const { run, edit, commit, status } = checkout({ ...options, lineEnd: '\r\n' });
  // Git leaves a file alone that was committed with CRLF, whatever the setting is now.
  run('config', 'core.autocrlf', 'true');
  edit('side.toml', 'x = 500', 'x = 510');
  await commit('main');
  expect([run('show', '--format=', '--numstat'), status()]).toEqual(['1\t1\tside.toml', []]);
  expect(run('ls-files', '--eol', 'side.toml').split(' ')[0]).toBe(stored);
});

test('a texture goes through its filter', async () => {
  const { dir, run, commit } = checkout({
    files: { '.gitattributes': '*.png filter=lfs\n' },
    config: { 'filter.lfs.clean': 'git hash-object --stdin' },
  });
  putFiles(dir, { 'textures/switch.png': OTHER_PICTURE });
  expect((await commit('work')).files).toEqual(['textures/switch.png']);
  expect(run('show', 'work:textures/switch.png')).toBe(run('hash-object', '--no-filters', 'textures/switch.png'));
});

test('the command line refuses a bad branch before it writes, and commits as git’s user', () => {
  const { dir, run, edit, status } = checkout({ config: { 'user.name': 'Bea', 'user.email': 'bea@example.invalid' } });
  edit('Base.toml', 'x = 200', 'x = 210');
  expect([panelwright(['export', dir, '--commit', 'a b']).status, status()]).toEqual([2, [' M Base.toml']]);
  const { stdout } = panelwright(['export', dir, '--commit', 'main', '--message', 'Move the arm switch']);
  expect(stdout).toMatch(/One\.toml\nCommitted 2 files to main as \w{7}\.\n$/);
  expect([run('log', '-1', '--format=%an %ae %s'), status()]).toEqual([
    'Bea bea@example.invalid Move the arm switch',
    [],
  ]);
});
