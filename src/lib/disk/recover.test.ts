import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { PROJECT } from '../../../tests/cli/diff-project';
import { fingerprints, panelwright, putFiles, tempFolder } from '../../../tests/support/cli';
import { DiskFolder } from './folder';
import { draftOf, hashOf, nameJournal } from './journal';

vi.mock('node:fs', { spy: true });
afterEach(() => vi.resetAllMocks());
const realFs = await vi.importActual<typeof fs>('node:fs');

const OLD = { 'a.toml': 'old a', 'LM/b.toml': 'old b', 'Gone/c.toml': 'c', 'other.txt': 'other' };
const NEW = { 'a.toml': 'new a', 'LM/b.toml': 'new b', 'New/c.toml': 'c', 'other.txt': 'other' };
const CHANGES = new Map([
  ['Gone/c.toml', undefined],
  ...(['a.toml', 'LM/b.toml', 'New/c.toml'] as const).map((path) => [path, Buffer.from(NEW[path])] as const),
]);

function textsIn(dir: string) {
  return Object.fromEntries(
    Object.keys(fingerprints(dir)).map((path) => [path, fs.readFileSync(join(dir, path), 'utf8')]),
  );
}

/** Lets so many changes reach the disk and then none, not even of tidying up. A file being written is left halved. */
function stoppedAfter(steps: number, work: () => unknown) {
  let left = steps;
  for (const name of ['writeFileSync', 'writeSync', 'chmodSync', 'renameSync', 'rmSync', 'rmdirSync'] as const) {
    vi.mocked(fs[name]).mockImplementation(((...args: [string, string]) => {
      if (left-- > 0) return Reflect.apply(realFs[name], undefined, args);
      if (left === -1 && name === 'writeFileSync') realFs.writeFileSync(args[0], args[1].slice(0, 3));
      throw new Error('Stopped');
    }) as never);
  }
  try {
    work();
  } catch (error) {
    if (left >= 0) throw error;
  }
  vi.resetAllMocks();
  return left < 0;
}

function crashed(steps: number) {
  const dir = tempFolder(OLD);
  const folder = new DiskFolder(dir);
  return { dir, folder, isStopped: stoppedAfter(steps, () => folder.write(CHANGES)) };
}

function crashedAfterFirstFile() {
  const dir = tempFolder(OLD);
  const folder = new DiskFolder(dir);
  const stop = () => {
    throw new Error('Stopped');
  };
  vi.mocked(fs.renameSync).mockImplementationOnce((from, to) => {
    realFs.renameSync(from, to);
    for (const name of ['renameSync', 'writeSync'] as const) vi.mocked(fs[name]).mockImplementation(stop);
  });
  expect(() => folder.write(CHANGES)).toThrow('Stopped');
  vi.resetAllMocks();
  return { dir, folder };
}

test('a write that stops at any step is completed or rolled back, and leaves nothing else', () => {
  const outcomes: string[] = [];
  for (let steps = 0; ; steps++) {
    const { dir, folder, isStopped } = crashed(steps);
    if (!isStopped) break;
    const [{ outcome }] = folder.recover();
    expect(textsIn(dir)).toEqual(outcome === 'completed' ? NEW : OLD);
    expect(folder.recover()).toEqual([]);
    outcomes.push(outcome);
  }
  expect(outcomes.join(' ')).toMatch(/^(rolled-back ){7,}(completed ?){6}$/);
});

test('a recovery that stops at any step can be run again', () => {
  for (let steps = 0, isStopped = true; isStopped; steps++) {
    const { dir, folder } = crashedAfterFirstFile();
    isStopped = stoppedAfter(steps, () => folder.recover());
    folder.recover();
    expect(textsIn(dir)).toEqual(NEW);
  }
});

test('files that were edited after the crash stay as they are', () => {
  const { dir, folder } = crashedAfterFirstFile();
  const edits = { 'a.toml': 'mine', 'LM/b.toml': 'mine', 'Gone/c.toml': 'mine' };
  putFiles(dir, edits);
  expect(folder.recover()).toMatchObject([
    { outcome: 'completed', written: ['New/c.toml'], removed: [], kept: ['Gone/c.toml', 'LM/b.toml'] },
  ]);
  expect(textsIn(dir)).toEqual({ ...NEW, ...edits });
});

test('a file is not removed when its new name has been taken', () => {
  const { dir, folder } = crashedAfterFirstFile();
  putFiles(dir, { 'New/c.toml': 'mine' });
  folder.recover();
  expect(textsIn(dir)).toEqual({ ...NEW, 'New/c.toml': 'mine', 'Gone/c.toml': 'c' });
});

test('a write that was taken back by hand is not taken up again', () => {
  const { dir, folder } = crashedAfterFirstFile();
  putFiles(dir, OLD);
  expect([folder.recover()[0].outcome, textsIn(dir)]).toEqual(['rolled-back', OLD]);
});

test('a write that fails halfway says so, and is completed later', () => {
  const dir = tempFolder(OLD);
  vi.mocked(fs.renameSync)
    .mockImplementationOnce(realFs.renameSync)
    .mockImplementationOnce(() => {
      throw Object.assign(new Error('full'), { code: 'ENOSPC' });
    });
  expect(() => new DiskFolder(dir).write(CHANGES)).toThrow('the disk is full. The next export finishes this one.');
  const [{ name }] = new DiskFolder(dir).unfinishedWrites();
  // As another process sees it, while this one lives on.
  fs.renameSync(join(dir, name), join(dir, name.replace(`-${process.pid}-`, `-${process.ppid}-`)));
  expect([new DiskFolder(dir).recover()[0].outcome, textsIn(dir)]).toEqual(['completed', NEW]);
});

describe('a journal that no write of ours made', () => {
  function planted(text: (entry: object) => string, path = 'a.toml', after: string | null = hashOf('planted')) {
    const top = tempFolder({ 'project/a.toml': 'x', 'project/.git/config': 'x', 'outside/a.toml': 'x' });
    const root = join(top, 'project');
    fs.symlinkSync(join(top, 'outside'), join(root, 'out'), 'junction');
    fs.symlinkSync(join(root, '.git'), join(root, 'inner'), 'junction');
    const { name, token } = nameJournal();
    const draft = draftOf(join(root, path), token);
    fs.mkdirSync(dirname(draft), { recursive: true });
    fs.writeFileSync(draft, 'planted');
    const before = fingerprints(top);
    fs.writeFileSync(join(root, name), text({ path, before: hashOf('x'), after }));
    return { top, root, before, name };
  }
  const sound = (entry: object) => `${JSON.stringify({ format: 1, files: [entry] })}\nreplacing\n`;

  test.each(['../outside/a.toml', 'out/a.toml', '.git/config', '.GIT/config', 'inner/config', 'x/../.git/config'])(
    'can neither replace nor remove %s',
    (path) => {
      for (const after of [undefined, null]) {
        const { top, root, before } = planted(sound, path, after);
        expect([new DiskFolder(root).recover()[0].outcome, fingerprints(top)]).toEqual(['damaged', before]);
      }
    },
  );

  test.each(['\0\0\nreplacing\n', '{"format":1,"files":[7]}\nreplacing\n', 'null\n'])(
    'is dropped if it is %j',
    (text) => {
      const { top, root, before } = planted(() => text);
      expect([new DiskFolder(root).recover()[0].outcome, fingerprints(top)]).toEqual(['damaged', before]);
    },
  );

  test('cannot put a draft in place that is not what it says', () => {
    const { root } = planted(sound, 'a.toml', hashOf('something else'));
    expect(new DiskFolder(root).recover()).toMatchObject([{ written: [], kept: ['a.toml'] }]);
  });

  test('is left alone if a newer version wrote it', () => {
    const { root, name } = planted(() => '{"format":2}\n');
    expect([new DiskFolder(root).recover()[0].outcome, fs.existsSync(join(root, name))]).toEqual(['newer', true]);
  });
});

test('another machine’s journal is left alone while it is fresh', () => {
  const { dir, folder } = crashedAfterFirstFile();
  const [{ name }] = folder.unfinishedWrites();
  const foreign = join(dir, name.replace(/-\w+-/, '-00000000-'));
  fs.renameSync(join(dir, name), foreign);
  expect(folder.recover()).toMatchObject([{ outcome: 'running' }]);
  fs.utimesSync(foreign, 0, Date.now() / 1000 - 120);
  expect([folder.recover()[0].outcome, textsIn(dir)]).toEqual(['completed', NEW]);
});

test('an export is left alone while it runs, and completed by the next one after it is killed', async () => {
  const files = { ...PROJECT, 'One.rev.toml': 'extends = "Base"', 'Two.rev.toml': 'extends = "Base"' };
  const dir = tempFolder(files);
  const stall = join(
    tempFolder({
      'stall.mjs': `
        import fs from 'node:fs';
        import { syncBuiltinESMExports } from 'node:module';
        const { renameSync } = fs;
        fs.renameSync = (from, to) => {
          renameSync(from, to);
          fs.writeSync(1, 'replaced one');
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
        };
        syncBuiltinESMExports();`,
    }),
    'stall.mjs',
  );
  const writer = spawn(process.execPath, ['--import', pathToFileURL(stall).href, 'bin/panelwright.js', 'export', dir]);
  onTestFinished(() => void writer.kill('SIGKILL'));
  await once(writer.stdout, 'data');
  const halfway = fingerprints(dir);
  expect([new DiskFolder(dir).recover()[0].outcome, fingerprints(dir)]).toEqual(['running', halfway]);

  writer.kill('SIGKILL');
  await once(writer, 'close');
  expect(panelwright(['resolve', dir, '--revision', 'Base']).stderr).toContain('An export was interrupted');
  expect(fingerprints(dir)).toEqual(halfway);
  expect(panelwright(['export', dir])).toEqual({
    status: 0,
    stdout: 'Everything is up to date.\n',
    stderr: 'An export that was interrupted has been completed.\n',
  });
  expect(Object.keys(fingerprints(dir)).sort()).toEqual([...Object.keys(files), 'One.toml', 'Two.toml'].sort());
});
