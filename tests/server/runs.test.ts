import { once } from 'node:events';
import { standingOf } from '$lib/live/standing';
import { LINGER_MS, MAX_RUNS } from '$lib/server/runs/runs';
import { stringify } from 'devalue';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { serveRig, statusOfSocket } from './rig-server';
import { eventually } from './session';

test('windows that follow a run agree with its state, through presses, failures, rewinds and a reset', async () => {
  const { join, press, release, idOf } = await serveRig();
  const [ann, bob] = [await join('r'), await join('r', { name: 'Bob' })];
  /** A newcomer is sent the server's own state, which the others have had to work out. */
  const expectAgreement = async () => {
    ann.order({ type: 'pause' });
    await eventually(() => expect([ann.transport.isPaused, bob.transport.isPaused]).toEqual([true, true]));
    const { timeline, leave } = await join('r');
    leave();
    for (const window of [ann, bob]) {
      await eventually(() => expect(window.timeline.save()).toEqual(timeline.save()));
      await eventually(() => expect(window.timeline.span).toEqual(timeline.span));
    }
  };

  ann.order({ type: 'speed', speed: 5 }, press('Vent'), release('Vent'));
  await eventually(() => expect(bob.read('Tank', 'pressure')).toBeLessThan(1950));
  bob.order({ type: 'fail', system: idOf('system', 'Tank'), failure: 'leak' }, press('Vent'), release('Vent'));
  await eventually(() => expect(ann.read('VentValve', 'closed')).toBe(true));
  await eventually(() => expect(ann.checksums()).toBeGreaterThan(1));
  await expectAgreement();
  expect([ann.jumps, ann.timeline.log.length, ann.timeline.deeds.length]).toEqual([1, 2, 5]);

  const [end, between] = [ann.timeline.run.steps, ann.timeline.deeds[1].step + 1];
  bob.order({ type: 'seek', step: between });
  await eventually(() => expect([ann.read('Vent'), ann.timeline.span]).toEqual(['OPEN', [0, end]]));
  await expectAgreement();
  bob.order({ type: 'seek', step: end });
  await eventually(() => expect(ann.read('Vent')).toBe('SHUT'));
  await expectAgreement();
  expect(ann.news.findLast((news) => news.type === 'state')?.state.deeds).toHaveLength(3);

  bob.order({ type: 'seek', step: between }, press('Horn'));
  await eventually(() => expect(ann.timeline.span).toEqual([0, between]));
  bob.order({ type: 'reset' });
  await eventually(() =>
    expect([ann.read('Tank', 'pressure'), ann.timeline.deeds]).toEqual([expect.closeTo(2000), []]),
  );
  expect([ann.timesLost, bob.timesLost]).toEqual([0, 0]);
});

test('a private run is shared as it stands, is listed, and takes an edit without losing its state', async () => {
  const { join, press, privateRun, edit, connection, revision } = await serveRig();
  const from = privateRun();
  from.obey(press('Vent'));
  for (let step = 0; step < 100; step++) from.step();
  from.obey({ type: 'pause' });
  await join('r', { from });
  const bob = await join('r', { name: 'Bob' });
  expect(standingOf(bob.transport)).toEqual(standingOf(from));
  await eventually(() =>
    expect(connection.status.runs).toEqual([{ id: 'r', revision, isLive: false, people: ['Ann', 'Bob'] }]),
  );

  edit('system', 'VentValve', { 'bind.open': 'false' });
  await eventually(() => expect(bob.jumps).toBe(2));
  bob.order({ type: 'play' });
  await eventually(() => expect(bob.read('VentValve', 'closed')).toBe(true));
  const late = await join('r');
  expect([late.read('Vent'), late.read('VentValve', 'closed')]).toEqual(['OPEN', true]);
});

test('a window that has strayed or fallen behind is put right', async () => {
  const { join } = await serveRig();
  const ann = await join('r');
  ann.timeline.run.set({ name: 'Horn', member: '' }, 'ON');
  await eventually(() => expect([ann.read('Horn'), ann.timesLost]).toEqual(['OFF', 1]));
  ann.isAsleep = true;
  const { steps } = ann.timeline.run;
  await eventually(() => expect(ann.timeline.run.steps).toBeGreaterThan(steps + 50));
});

test('a control is let go when its holder vanishes without a word, and the window comes back by itself', async () => {
  const { join, press, release } = await serveRig();
  const [ann, bob] = [await join('r'), await join('r', { name: 'Bob' })];
  ann.order(press('Horn'), press('Key'));
  bob.order(press('Key'));
  await eventually(() => expect(bob.timeline.deeds).toHaveLength(3));
  const silent = ann.socket;
  silent?.pause();
  // Not even the closing frame leaves.
  if (silent) silent.close = () => {};
  onTestFinished(() => silent?.terminate());
  await eventually(() => expect([bob.read('Horn'), bob.read('Key')]).toEqual(['OFF', 'ON']));
  bob.order(release('Key'));
  await eventually(() => expect([ann.drops, ann.read('Horn'), ann.read('Key')]).toEqual([1, 'OFF', 'OFF']));
});

test('orders that are not well formed are refused, and the run goes on', async () => {
  const { join, press } = await serveRig();
  const ann = await join('r');
  const signal = { name: 'Tank', member: 'pressure' };
  const bad = [
    null,
    { type: 'launch' },
    { type: 'speed', speed: 1e9 },
    { type: 'seek', step: NaN },
    { ...press('Vent'), click: { x: 'left' } },
    { type: 'force', signal, value: {} },
    { type: 'set', settings: new Array(2 ** 20) },
    { type: 'feed', settings: [{ signal, value: 1 }], freshSeconds: 9 },
  ];
  ann.order(...bad);
  ann.socket?.send('{');
  ann.order(press('Horn'));
  await eventually(() => expect(ann.read('Horn')).toBe('ON'));
  expect([ann.refusals().length, ann.timeline.deeds.length, ann.transport.speed]).toEqual([bad.length + 1, 1, 1]);
});

test('a run has the guard of every other socket, and does not start from a state that is none', async () => {
  const { origin, project, revision, privateRun, connection } = await serveRig();
  const url = `${origin}/run/${project}/r`;
  expect(await statusOfSocket(url, { origin: 'http://elsewhere.example' })).toBe(403);
  expect(await statusOfSocket(url, { 'x-forwarded-for': '192.0.2.1' })).toBe(401);

  const standing = standingOf(privateRun());
  const { snapshot } = standing.state;
  const circle = { state: 0, memory: {} };
  circle.memory = circle;
  for (const faulty of [{ steps: -1 }, { controls: new Map([['c', { pose: circle, age: 0 }]]) }]) {
    const socket = new WebSocket(url);
    await once(socket, 'open');
    const state = { ...standing.state, snapshot: { ...snapshot, ...faulty } };
    socket.send(stringify({ type: 'start', revision, ...standing, state }));
    expect(String((await once(socket, 'close'))[1])).toContain('cannot read its state');
  }
  expect(connection.status.runs).toEqual([]);
});

test('there are only so many runs, and an empty one gives way or ends in time', async () => {
  const { join, arrive, connection } = await serveRig();
  const windows = await Promise.all(Array.from({ length: MAX_RUNS }, (_, index) => join(`r${index}`)));
  const refused = arrive('more');
  await eventually(() => expect(refused.ending).toContain(`at most ${MAX_RUNS}`));

  const timers = vi.spyOn(globalThis, 'setTimeout');
  onTestFinished(() => timers.mockRestore());
  const empty = () => connection.status.runs.filter(({ people }) => people.length === 0).map(({ id }) => id);
  for (const [index, window] of windows.slice(0, 2).entries()) {
    window.leave();
    await eventually(() => expect(empty()).toHaveLength(index + 1));
  }
  await join('more');
  await eventually(() => expect(empty()).toEqual(['r1']));
  timers.mock.calls.findLast(([, delay]) => delay === LINGER_MS)?.[0]();
  await eventually(() => expect(connection.status.runs).toHaveLength(MAX_RUNS - 1));
});
