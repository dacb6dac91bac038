import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '../browser/support/fixtures';
import { commitAll, git } from '../support/git';
import { layOutNassp } from '../support/nassp';

function npm(cwd: string, ...args: string[]) {
  const script = process.env.npm_execpath;
  if (!script) throw new Error('Run this as "npm run test:install".');
  return execFileSync(process.execPath, [script, ...args], { cwd, encoding: 'utf8', stdio: 'pipe' });
}

/** What a clone would hold, with nothing installed or built. */
function cloneInto(dir: string) {
  const files = git('.', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((path) => path && existsSync(path))) cpSync(file, join(dir, file));
  commitAll(dir);
}

/** The first takes this folder's build. The second has npm make one, as packing a fresh clone does. */
const SOURCES: Record<string, (place: string) => string> = {
  'npm pack': (place) => {
    mkdirSync(place);
    npm('.', 'pack', '--ignore-scripts', '--pack-destination', place);
    return join(place, readdirSync(place)[0]);
  },
  'a git URL': (place) => {
    cloneInto(place);
    return `git+${pathToFileURL(place)}`;
  },
};

for (const [title, packageFrom] of Object.entries(SOURCES)) {
  test(`installed from ${title}, panelwright serves, exports, renders and imports`, async ({
    scratch,
    serve,
    arrive,
  }) => {
    const [source, home] = [join(scratch, 'source'), join(scratch, 'home')];
    mkdirSync(home);
    writeFileSync(join(home, 'package.json'), '{ "private": true }');
    npm(home, 'install', '--no-audit', '--prefer-offline', packageFrom(source));

    expect(existsSync(join(home, 'node_modules/panelwright/integrations/cpp/panelwright/reader.hpp'))).toBe(true);

    const server = await serve(undefined, join(home, 'node_modules/panelwright/bin/panelwright.js'));
    const designer = await arrive(server);
    await designer.find('StageFire');
    await designer.type('Position X', '240');
    await designer.export();

    const example = join(scratch, 'data/examples/lander');
    const panelwright = (...args: string[]) => npm(home, 'exec', '--no', '--', 'panelwright', ...args);
    panelwright('export', example, '--out', 'out');
    expect(readFileSync(join(home, 'out/Lander/Rover/main.toml'), 'utf8')).toContain('"StageFire"\npos2d.x = 240');
    expect(
      panelwright('render', 'out', '--revision', 'Lander/Rover', '--panel', 'MainPanel', '--out', 'main.png'),
    ).toContain('1600x900');

    const post = async (path: string, data: object) =>
      (
        await designer.page.request.post(`${server.url}/api/projects${path}`, { data, headers: { origin: server.url } })
      ).json();
    const { id } = await post('', { path: layOutNassp(join(scratch, 'Orbiter')) });
    expect(await post(`/${id}/import`, { vessel: 'lm' })).toMatchObject({ root: 'LM/LM5', errors: [] });
  });
}
