import { spawn } from 'node:child_process';
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findIgnoredTextures, markIgnored } from '$lib/disk/ignored';
import { checkProject } from '$lib/project/check';
import { expect, test, vi } from 'vitest';
import { board, toggle } from '../cli/diff-project';
import { panelwright, putFiles } from '../support/cli';
import { checkout, PICTURE } from './checkout';

vi.mock('node:child_process', { spy: true });

async function warnings({ dir, open }: ReturnType<typeof checkout>) {
  const project = open();
  const textures = markIgnored(project.textures, await findIgnoredTextures(dir, project));
  return checkProject({ ...project, textures }).flatMap(({ problem }) =>
    problem.code === 'ignored-texture' ? problem : [],
  );
}

test('check warns once, at a use, of a texture that git ignores and does not track', () => {
  const { dir, run } = checkout({ files: { '.gitignore': '/textures/\n', 'textures/unused.png': PICTURE } });
  run('add', '--force', 'textures/back.png');
  const { status, stdout } = panelwright(['check', '.'], dir);
  expect([status, stdout.match(/.*ignored-texture.*/g)]).toEqual([
    0,
    [expect.stringMatching(/^Base\.toml:\d+:1: warning .* "switch\.png" of object "Arm".*\(in Base, One\)$/)],
  ]);
});

test('many are one warning from one process, and a commit ends it', async () => {
  const names = ['a', 'b', 'c', 'd'];
  const project = checkout({
    below: 'sim',
    files: {
      '.gitignore': '*.png\n',
      'side.toml': board('Side') + names.map((name, at) => toggle(name, 50 * at, 0).replace('switch', name)).join(''),
      ...Object.fromEntries(names.map((name) => [`textures/${name}.png`, PICTURE])),
    },
  });
  vi.mocked(spawn).mockClear();
  expect(await warnings(project)).toMatchObject([{ message: expect.stringContaining('and 5 more textures in use') }]);
  expect(spawn).toHaveBeenCalledTimes(1);
  await project.commit('main');
  expect(await warnings(project)).toEqual([]);
});

test('it is quiet when the whole project is ignored, without git, and outside a repository', async () => {
  const project = checkout({ below: 'copy', isNew: true });
  putFiles(project.top, { '.gitignore': 'copy\n' });
  expect(await warnings(project)).toEqual([]);
  putFiles(project.top, { '.gitignore': '*.png\n' });
  expect(await warnings(project)).toHaveLength(2);

  const { PATH } = process.env;
  vi.stubEnv('PATH', project.top);
  expect(await warnings(project)).toEqual([]);
  vi.stubEnv('PATH', PATH);
  vi.stubEnv('GIT_CEILING_DIRECTORIES', dirname(project.top));
  rmSync(join(project.top, '.git'), { recursive: true });
  expect(await warnings(project)).toEqual([]);
});
