import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { fingerprints } from '../support/cli';
import { eventually, serveLander } from './session';

test('an export of one mission leaves a teammate’s faulty work in the document, and out of the files', async () => {
  const lander = await serveLander();
  const [me, teammate] = [await lander.connect(), await lander.connect()];
  me.set({ 'pos2d.x': 230 }, 'StageFire', 'Lander/Night');
  teammate.set({ control: 'NotYet' }, 'StageFire', 'Lander/Rover');
  await Promise.all([me.is('saved'), teammate.is('saved')]);
  const theirs = lander.read('Lander/Rover.rev.toml');

  expect((await lander.export()).status).toBe(409);
  expect((await lander.export({}, '?revision=Lander/Nigth')).status).toBe(404);
  const response = await lander.export({}, '?revision=Lander/Night');
  expect(response.status).toBe(200);
  expect(lander.read('Lander/Night.rev.toml')).toContain('object = "StageFire"\nset.pos2d.x = 230\n');
  expect(lander.read('Lander/Rover.rev.toml')).toBe(theirs);

  const { revisions } = await response.json();
  expect(revisions.filter(({ unexported }: { unexported: number }) => unexported)).toMatchObject([
    { name: 'Lander/Rover', unexported: 1 },
  ]);
  await eventually(() => expect(teammate.connection.status.unexported).toBe(1));
  expect(teammate.reports()).toMatchObject([{ code: 'unknown-control', subject: 'NotYet' }]);
});

test('a mission is downloaded under the root’s name with its unexported edits, and the folder stays as it is', async () => {
  const lander = await serveLander();
  const me = await lander.connect();
  me.set({ 'pos2d.x': 230 }, 'StageFire', 'Lander/Night');
  await me.is('saved');
  const before = fingerprints(lander.dir);

  const response = await fetch(`${lander.api}/zip?revision=Lander/Night&as=Lander/Base.toml`);
  const files = unzipSync(new Uint8Array(await response.arrayBuffer()));
  expect(strFromU8(files['Lander/Base/main.toml'])).toContain('name = "StageFire"\npos2d.x = 230\n');
  expect(Object.keys(files).filter((path) => path.includes('plaque'))).toEqual(['textures/lander_plaque_night.png']);
  expect(fingerprints(lander.dir)).toEqual(before);
  expect((await fetch(`${lander.api}/zip?revision=Lander/Night&as=../Base.toml`)).status).toBe(422);
  expect((await fetch(`${lander.api}/zip?as=Lander/Base.toml`)).status).toBe(400);
});

test('a revision is downloaded as a C++ header with its unexported edits, unless it has errors', async () => {
  const lander = await serveLander();
  const me = await lander.connect();
  me.set({ 'pos2d.x': 230 }, 'StageFire', 'Lander/Night');
  me.set({ control: 'NotYet' }, 'StageFire', 'Lander/Rover');
  await me.is('saved');
  const download = (name: string) => fetch(`${lander.api}/cpp?revision=Lander/${name}`);
  expect(await (await download('Night')).text()).toContain('{area_MainPanel_StageFire, 230, ');
  for (const [name, status] of Object.entries({ Rover: 409, LongStay: 422, Nigth: 404 }))
    expect((await download(name)).status).toBe(status);
});
