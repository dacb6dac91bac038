import { expect, it } from 'vitest';
import { rig, type Written } from './rig';

const SENDER = { A: { kind: 'toggle', positions: ['OFF', 'ON'], 'send.moved.channel': 'panel' } };
const listener = (more: Written = {}) => ({ kind: 'listener', channel: 'panel', ...more });
const events = ({ timeline }: ReturnType<typeof rig>) =>
  timeline.log.map(({ step, channel, sender, text, consumer }) =>
    [step, channel, sender, text, consumer].filter((each) => each !== undefined).join(' '),
  );

it('an event names its sender, comes at once or late, and is heard for one step', () => {
  const late = {
    'send.late.channel': 'panel',
    'send.late.bind.when': "A == 'ON'",
    'send.late.delay_s': 0.1,
    'send.late.text': 'armed',
  };
  const bench = rig({ Ear: listener(), Logic: { kind: 'formula', 'bind.value': '1', ...late } }, SENDER);
  bench.wait(0.2);
  bench.set('A');
  const heard = Array.from({ length: 8 }, () => (bench.wait(), Number(bench.read('Ear.heard'))));
  expect(heard.join('')).toBe('01000010');
  expect(events(bench)).toEqual(['10 panel A ON', '15 panel Logic armed']);
  expect([bench.read('Ear.sender'), bench.read('Ear.count'), bench.problems()]).toEqual(['Logic', 2, []]);
});

it('listeners hear in order, may consume or relay, and can be disconnected', () => {
  const bench = rig(
    {
      Early: listener({ order: 1 }),
      Gate: listener({ order: 2, consumes: true, relay_to: 'other', 'bind.connected': "B == 'OFF'" }),
      Behind: listener({ order: 3 }),
      Other: listener({ channel: 'other' }),
    },
    SENDER,
    '[[panels.areas]]\nname = "Log"\nkind = "log"\nchannels = ["panel"]\npos2d = { x = 0, y = 0 }\nwidth = 99\nheight = 99\n',
  );
  const counts = () => ['Early', 'Gate', 'Behind', 'Other'].map((name) => bench.read(`${name}.count`));
  bench.set('A');
  bench.wait();
  expect([counts(), events(bench)]).toEqual([
    [1, 1, 0, 1],
    ['0 panel A ON Gate', '0 other A ON'],
  ]);
  bench.set('B');
  bench.set('A', 'OFF');
  bench.wait();
  expect(counts()).toEqual([2, 1, 1, 1]);
  expect(bench.run.poseOf(bench.id('Main/Log'))?.memory).toMatchObject({ entries: [{ text: 'A: OFF' }] });
});

it('a queue holds events until it is ready, and counts those that it has no room for', () => {
  const bench = rig(
    {
      Queue: {
        kind: 'queue',
        channel: 'panel',
        relay_to: 'out',
        'bind.ready': "B == 'ON'",
        capacity: 2,
        interval_s: 0.1,
      },
    },
    SENDER,
  );
  for (const position of ['ON', 'OFF', 'ON']) {
    bench.set('A', position);
    bench.wait();
  }
  expect([bench.read('Queue.length'), bench.read('Queue.lost')]).toEqual([2, 1]);
  bench.set('B');
  bench.wait(1);
  expect(events(bench).filter((line) => line.includes(' out '))).toEqual(['3 out A ON', '8 out A OFF']);
});

it.each([0, 0.02])(
  'a storm of relays with a delay of %d s is cut off and reported, and other events still arrive',
  (delay_s) => {
    const echo = listener({ relay_to: 'panel', delay_s });
    const bench = rig(
      { Ping: echo, Pong: echo, Calm: listener({ channel: 'calm' }) },
      { A: { ...SENDER.A, 'send.other.channel': 'calm', 'send.other.delay_s': 0.6 } },
    );
    bench.set('A');
    bench.wait(1);
    const count = bench.read('Ping.count');
    bench.wait(1);
    expect([bench.read('Ping.count'), bench.read('Calm.count')]).toEqual([count, 1]);
    expect(bench.timeline.log.filter(({ type }) => type === 'storm').map(({ text }) => text)).toEqual([
      expect.stringContaining('A storm of events on "panel" was cut off.'),
    ]);
  },
);

it('a channel on which nothing sends is reported with the nearest', () => {
  expect(rig({ Ear: listener({ channel: 'pannel' }) }, SENDER).problems()).toEqual([
    expect.stringContaining(
      'unknown-channel at channel: System "Ear" listens to "pannel", on which nothing sends. Did you mean "panel"?',
    ),
  ]);
});
