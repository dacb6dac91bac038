import { chmodSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { catalog } from '$lib/catalog';
import { DiskFolder } from '$lib/disk/folder';
import { checkProject } from '$lib/project/check';
import { openProject } from '$lib/project/project';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fingerprints, panelwright, tempFolder } from '../support/cli';
import { Server } from '../support/server';
import { FILES, TEXTURE } from './project';

const NOBODY = 65534;
const isRoot = process.getuid?.() === 0;

function othersCanEnter(path: string): boolean {
  const parent = join(path, '..');
  return (statSync(path).mode & 0o001) !== 0 && (parent === path || othersCanEnter(parent));
}

// Windows has no such modes. Root ignores them, so the command then runs as nobody, who must be able to reach it.
const hasModes =
  process.platform !== 'win32' && (!isRoot || othersCanEnter(fileURLToPath(new URL('.', import.meta.url))));

test.runIf(hasModes).each([
  [['export', '.'], /^Cannot write in .*/],
  [['set', '.', '--revision', 'Root', '--panel', 'Main', 'width=250'], /^Cannot write in .*/],
  [['render', '.', '--revision', 'Root', '--panel', 'Main', '--out', 'a.png'], /^Cannot write a.png/],
  [['test', '.', '--junit', 'a.xml'], /^Cannot write a.xml/],
  [['serve', '.', '--port', '0', '--data', 'my art'], /^Cannot write in my art/],
])('%j in a read-only folder gives one sentence', (args, start) => {
  const dir = tempFolder(FILES);
  const folders = [dir, ...readdirSync(dir).map((name) => join(dir, name))];
  const before = fingerprints(dir);
  for (const path of folders) chmodSync(path, 0o555);
  onTestFinished(() => folders.forEach((path) => chmodSync(path, 0o755)));
  expect(panelwright(args, dir, isRoot ? { uid: NOBODY, gid: NOBODY } : {})).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(new RegExp(`${start.source}: permission is denied\\.\\n$`)),
  });
  expect(fingerprints(dir)).toEqual(before);
});

test('so does a temporary folder that is gone', () => {
  const [dir, gone] = [tempFolder({ 'a.db': '' }), join(tempFolder(), 'gone')];
  const env = { ...process.env, TMPDIR: gone, TEMP: gone };
  expect(panelwright(['restore', 'a.db', '--data', 'data'], dir, { env })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^Cannot use .*: it does not exist\.\n$/),
  });
});

test.each([
  ['Late.rev.toml', 'unreadable-file'],
  [TEXTURE, 'bad-texture'],
])('%s, if it vanishes between being listed and being read, is one problem', (path, code) => {
  const folder = new DiskFolder(tempFolder(FILES));
  const read = folder.read.bind(folder);
  folder.read = (wanted) => {
    if (wanted === path) rmSync(join(folder.root, path));
    return read(wanted);
  };
  const told = checkProject(openProject(folder, catalog)).filter(({ problem }) => problem.code === code);
  expect(told).toMatchObject([
    { problem: { message: expect.stringContaining(`Cannot read ${path}: it does not exist.`) } },
  ]);
});

// Elsewhere the system's opener is found without a path, and would open a window.
test.runIf(process.platform === 'linux')('without a browser, the server says so and goes on', async () => {
  const asInTerminal = '--import=data:text/javascript,process.stdout.isTTY=true';
  const env = { PATH: '', BROWSER: '', NODE_OPTIONS: asInTerminal };
  const server = await new Server(tempFolder(FILES), tempFolder(), undefined, { env }).start();
  onTestFinished(() => server.stop());
  await vi.waitFor(() => expect(server.output).toContain('No browser'), { timeout: 60_000 });
  expect(server.output).toBe(
    `Panelwright is ready at ${server.url}/\nNo browser could be started, so open the address above in one.\n`,
  );
  expect((await fetch(`${server.url}/healthz`)).status).toBe(200);
});
