import { writeFileSync } from 'node:fs';
import { join as pathOf } from 'node:path';
import { checksumOf } from '$lib/live/checksum';
import { expect, test } from 'vitest';
import { CART, heightMap } from '../support/cart';
import { serveRig } from './rig-server';
import { eventually } from './session';

test('windows follow a run with mechanics to the last digit, through sharing, a rewind, a new ground and a reset', async () => {
  const { join, privateRun, press, release, dir } = await serveRig(false, CART);
  const from = privateRun();
  for (const order of [press('Vent'), release('Vent')]) from.obey(order);
  for (let step = 0; step < 50; step++) from.step();
  const shared = from.timeline.run.read({ name: 'Cart', member: 'z' }) as number;
  const [ann, bob] = [await join('r', { from }), await join('r', { name: 'Bob' })];
  expect(bob.read('Cart', 'z')).toBeGreaterThanOrEqual(shared);

  /** A newcomer is sent the server's own state, which the others have had to work out. */
  async function expectAgreement() {
    ann.order({ type: 'pause' });
    await eventually(() => expect([ann.transport.isPaused, bob.transport.isPaused]).toEqual([true, true]));
    const { news, leave } = await join('r');
    leave();
    const served = checksumOf(news.find((each) => each.type === 'state').state.snapshot);
    for (const { timeline } of [ann, bob]) {
      // As the 3D view does.
      timeline.run.read({ name: 'Cart', member: 'z' });
      expect(checksumOf(timeline.run.snapshot())).toBe(served);
    }
  }
  async function drive(metres: number) {
    const before = bob.read('Cart', 'z') as number;
    ann.order({ type: 'play' });
    await eventually(() => expect(bob.read('Cart', 'z')).toBeGreaterThan(before + metres));
    await expectAgreement();
  }
  async function jump(cause: () => void) {
    const jumps = [ann.jumps + 1, bob.jumps + 1];
    cause();
    await eventually(() => expect([ann.jumps, bob.jumps]).toEqual(jumps));
    await expectAgreement();
  }

  bob.order(press('Horn'));
  await drive(0.8);
  await jump(() => bob.order({ type: 'seek', step: bob.timeline.run.steps - 10 }));
  await drive(0.3);
  const altitude = bob.read('Cart', 'altitude');
  await jump(() => writeFileSync(pathOf(dir, 'textures/hills.png'), heightMap(0, 0, 255, 255)));
  expect(bob.read('Cart', 'altitude')).not.toBe(altitude);
  await drive(0.3);
  await jump(() => bob.order({ type: 'reset' }));
  ann.order(press('Vent'), release('Vent'));
  await drive(0.1);
  expect([ann.timesLost, bob.timesLost]).toEqual([0, 0]);
});
