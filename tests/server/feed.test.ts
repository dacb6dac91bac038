import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { panelwright, tempFolder } from '../support/cli';
import { RIG } from '../support/rig';
import { Server } from '../support/server';
import { SECRET, serveRig, statusOfSocket } from './rig-server';
import { eventually } from './session';

const BEARER = { authorization: `Bearer ${SECRET}` };

async function connectPeer(url: string, headers = {}) {
  const socket = new WebSocket(url, { headers });
  onTestFinished(() => socket.terminate());
  const heard: Record<string, unknown>[] = [];
  socket.on('message', (data) => heard.push(JSON.parse(String(data))));
  await eventually(() => expect(heard).toHaveLength(1));
  return { socket, hello: heard.shift(), heard, send: (message: unknown) => socket.send(JSON.stringify(message)) };
}

async function serveLive() {
  const rig = await serveRig(true);
  return { ...rig, peer: await connectPeer(`${rig.origin}/feed/v1`, BEARER) };
}

test('the feed is off unless it is turned on, and then takes one peer that has the secret', async () => {
  const off = await serveRig();
  expect(await statusOfSocket(`${off.origin}/feed/v1`, BEARER)).toBe(403);
  const hopeful = off.arrive('live');
  await eventually(() => expect(hopeful.ending).toBe('This project has no live run.'));

  const { origin, invite } = await serveLive();
  for (const headers of [
    {},
    { authorization: `Bearer ${(await invite('Olga', 'owner')).token}` },
    { ...BEARER, origin: 'http://elsewhere.example' },
  ])
    expect(await statusOfSocket(`${origin}/feed/v1`, headers)).toBe(403);
  expect(await statusOfSocket(`${origin}/feed/v2`, BEARER)).toBe(404);
  const [, reason] = await once(new WebSocket(`${origin}/feed/v1`, { headers: BEARER }), 'close');
  expect(String(reason)).toBe('Another peer is connected.');
});

test('signals are broken until they are sent, and stale once they stop', async () => {
  const { peer, join } = await serveLive();
  expect(peer.hello).toMatchObject({
    version: 1,
    revision: 'Rig',
    signals: { 'Tank.pressure': { type: 'number', unit: 'kPa', simulated: false } },
  });
  const ann = await join('live');
  const { run } = ann.timeline;
  const gauge = () => run.poseOf(run.view.find('object', 'Pressure', run.view.find('panel', 'Piping')) ?? '');
  expect([ann.read('Tank', 'pressure'), ann.read('MayDump')]).toEqual([undefined, undefined]);
  peer.send({ type: 'signals', values: { 'Tank.pressure': 450 }, fresh_s: 60 });
  await eventually(() => expect([...(gauge()?.readings?.values() ?? []), gauge()?.isStale]).toEqual([450, undefined]));
  peer.send({ type: 'signals', values: { 'Tank.pressure': 460 }, fresh_s: 0.1 });
  await eventually(() => expect([ann.read('Tank', 'pressure'), gauge()?.isStale]).toEqual([460, true]));
  expect([ann.read('MayDump'), peer.heard, ann.timesLost]).toEqual([false, [], 0]);
});

test('a mistake is answered with what to do about it, and the rest of the message counts', async () => {
  const { peer, join } = await serveLive();
  const ann = await join('live');
  peer.socket.send('pressure=3');
  peer.send({ type: 'signal', values: {} });
  peer.send({ type: 'signals', values: {}, fresh_s: 0 });
  peer.send({
    type: 'signals',
    values: { 'Tank.presure': 1, 'Tank.mass': '3', 'VentValve.open': 1, Vent: 'OPEN', 'Air.pressure': 99 },
  });
  peer.send({ type: 'controls', values: { Vent: 'AJAR', Fire: 'ON' } });
  await eventually(() => expect([ann.read('Air', 'pressure'), ann.read('Fire')]).toEqual([99, 'ON']));
  await eventually(() =>
    expect(peer.heard.map(({ message }) => message)).toEqual([
      expect.stringContaining('not JSON'),
      '"type" must be "signals" or "controls".',
      '"fresh_s" must be a number from 0.1 to 3600.',
      '"Tank.presure" is not among the signals. Did you mean "Tank.pressure"?',
      'Tank.mass takes a number, and not "3".',
      'VentValve.open takes true or false, and not 1.',
      'Vent belongs in a "controls" message.',
      'Vent cannot be "AJAR". It has "SHUT" and "OPEN".',
    ]),
  );
});

test('nothing but the presses of operators reaches the peer', async () => {
  const { peer, join, invite, press, release, edit, idOf } = await serveLive();
  const local = await join('live');
  const operator = await join('live', await invite('Olga', 'viewer', { operates: true }));
  const guest = await join('live', await invite('Gus', 'editor'));
  expect([local, operator, guest].map(({ company }) => company?.live?.mayOperate)).toEqual([true, true, false]);

  operator.order(press('Horn'));
  await eventually(() => expect(guest.read('Horn')).toBe('ON'));
  guest.order(release('Horn'), press('Vent'));
  const signal = { name: 'Vent', member: '' };
  const bench = [
    ...['pause', 'play', 'step', 'reset'].map((type) => ({ type })),
    { type: 'seek', step: 0 },
    { type: 'speed', speed: 2 },
    { type: 'force', signal, value: 'OPEN' },
    { type: 'set', settings: [{ signal, value: 'OPEN' }] },
    { type: 'fail', system: idOf('system', 'Tank'), failure: 'leak' },
    { type: 'send', channel: 'log', text: 'Go' },
    { type: 'expect', signals: [signal] },
  ];
  local.order(...bench);
  await eventually(() => expect([guest.refusals().length, local.refusals().length]).toEqual([1, bench.length]));

  const simulated = await join('other');
  simulated.order(press('Vent'));
  await eventually(() => expect(simulated.read('Vent')).toBe('OPEN'));
  const { jumps } = guest;
  edit('control', 'Vent', { default: 'OPEN' });
  await eventually(() => expect(guest.jumps).toBeGreaterThan(jumps));
  expect([guest.read('Vent'), guest.read('Horn'), guest.transport.isPaused]).toEqual(['SHUT', 'ON', false]);

  operator.leave();
  await eventually(() =>
    expect(peer.heard).toEqual(['ON', 'OFF'].map((value) => ({ type: 'control', name: 'Horn', value, by: 'Olga' }))),
  );
});

test('a held button is released even if an edit has taken it from under the finger', async () => {
  const { peer, join, press, release, connection, revision } = await serveLive();
  const ann = await join('live');
  const lift = release('Horn');
  ann.order(press('Horn'));
  await eventually(() => expect(peer.heard).toHaveLength(1));
  connection.edit([{ revision, entity: 'object' in lift ? lift.object : '', field: 'control', value: '' }]);
  await eventually(() => expect(ann.jumps).toBe(2));
  ann.order(lift);
  await eventually(() => expect(peer.heard.at(-1)).toMatchObject({ name: 'Horn', value: 'OFF' }));
});

test('without a peer the controls stay put, and the next is told how they stand', async () => {
  const { peer, join, press, release, origin } = await serveLive();
  const ann = await join('live');
  ann.order(press('Vent'), release('Vent'), press('Horn'));
  await eventually(() => expect(peer.heard).toHaveLength(2));
  peer.socket.close();
  await eventually(() => expect(ann.company?.live?.hasPeer).toBe(false));
  ann.order(release('Horn'), press('Vent'));
  await eventually(() => expect(ann.refusals()).toEqual([expect.stringContaining('No peer')]));
  const { hello } = await connectPeer(`${origin}/feed/v1`, BEARER);
  expect(hello?.controls).toEqual({ Vent: 'OPEN', Horn: 'OFF', Key: 'OFF', Fire: 'OFF', 'Fire.guard_open': false });
});

test('serve --feed prints an address that works with the secret of the environment, and not that secret', async () => {
  const dir = tempFolder(RIG);
  const wrong = panelwright(['serve', dir, '--data', tempFolder(), '--feed', '--feed-revision', 'Rug']);
  expect(wrong).toEqual({ status: 2, stdout: '', stderr: 'There is no revision "Rug". Did you mean "Rig"?\n' });

  const server = new Server(dir, tempFolder(), undefined, {
    args: ['--feed'],
    env: { PANELWRIGHT_FEED_SECRET: SECRET },
  });
  onTestFinished(() => server.stop());
  await server.start();
  await eventually(() => expect(server.output).toContain('ws://'));
  const url = /ws:\S+/.exec(server.output)?.[0] ?? '';
  expect(decodeURIComponent(server.output.replaceAll('+', ' '))).not.toContain(SECRET);
  expect((await connectPeer(`${url}?${new URLSearchParams({ secret: SECRET })}`)).hello).toMatchObject({
    revision: 'Rig',
  });
});
