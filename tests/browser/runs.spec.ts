import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { WebSocket } from 'ws';
import { BUTTON_X, RIG } from '../support/rig';
import { Server } from '../support/server';
import { expect, test as base } from './support/fixtures';

const upperHalfOf = (button: keyof typeof BUTTON_X) => ({ x: BUTTON_X[button] + 40, y: 35 });

const test = base.extend<{ rig: Server }>({
  rig: async ({ scratch }, use) => {
    for (const [name, text] of Object.entries(RIG)) writeFileSync(join(scratch, name), text);
    const server = new Server(scratch, join(scratch, '.data'), undefined, { args: ['--feed'] });
    await use(await server.start());
    await server.stop();
  },
});

test('a button in the editor moves a valve on a panel page, in a run that began in private', async ({
  rig,
  arrive,
}) => {
  const designer = await arrive(rig);
  const { page } = designer;
  await page.getByRole('button', { name: 'Preview', exact: true }).click();
  await designer.settle();
  await designer.click(upperHalfOf('Vent'));
  await page.getByRole('button', { name: /^Share/ }).click();
  await page.getByRole('button', { name: 'Share this run' }).click();
  const link = await page.getByLabel('Link to this run').inputValue();
  await page.keyboard.press('Escape');

  const screen = await arrive(rig, link.replace(rig.url, ''));
  const state = screen.page.getByRole('status', { name: 'Run' });
  await expect(state).toHaveText('Shared · 2');
  await screen.page.keyboard.press('ArrowRight');
  await expect(screen.page).toHaveURL(/panel\?revision=Rig&panel=Piping&run=\w+$/);
  const isValveGreen = async () => (await screen.pixels({ x: 38, y: 60, width: 1, height: 1 }))[1] > 150;
  await expect.poll(isValveGreen).toBe(true);
  await designer.click(upperHalfOf('Vent'));
  await expect.poll(isValveGreen).toBe(false);

  await rig.stop();
  await expect(state).toHaveText('Reconnecting…');
});

test('two fingers and a long press on the live page reach the peer', async ({ rig, arrive }) => {
  const screen = await arrive(rig, `/p/${await rig.home()}/panel?run=live`);
  const state = screen.page.getByRole('status', { name: 'Run' });
  await expect(state).toHaveText(/LIVE\s+No peer\s+· Operator/);
  const heard: string[] = [];
  const peer = new WebSocket(/ws:\S+/.exec(rig.output)?.[0] ?? '').on('message', (data) => {
    const { type, name, value } = JSON.parse(String(data));
    if (type === 'control') heard.push(`${name} ${value}`);
  });
  await expect(state).toContainText('Peer connected');
  await screen.settle();

  // Playwright's own touchscreen can only tap.
  const device = await screen.page.context().newCDPSession(screen.page);
  const hold = async (...buttons: (keyof typeof BUTTON_X)[]) => {
    const spots = await Promise.all(buttons.map((button) => screen.onScreen(upperHalfOf(button))));
    const touchPoints = spots.map(([x, y], id) => ({ x, y, id }));
    await device.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints });
  };
  const lift = () => device.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  const expectHeard = async (...events: string[]) => {
    await expect.poll(() => heard.toSorted()).toEqual(events);
    heard.length = 0;
  };

  await hold('Horn', 'Key');
  await expectHeard('Horn ON', 'Key ON');
  await lift();
  await expectHeard('Horn OFF', 'Key OFF');
  await hold('Fire');
  await expectHeard('Fire.guard_open true');
  await lift();
  const [x, y] = await screen.onScreen(upperHalfOf('Fire'));
  // Without waiting in between, which on a busy machine would make it a long press.
  await Promise.all([device.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] }), lift()]);
  await expectHeard('Fire ON');
  peer.close();
});

test('a second window pauses and rewinds a shared run, and its plot has nothing of its private one', async ({
  rig,
  arrive,
}) => {
  const [host, guest] = [await arrive(rig), await arrive(rig)];
  for (const each of [host, guest]) {
    await each.settle();
    await each.canvas.press('b');
  }
  const { page } = guest;
  const slider = ({ page }: typeof host) => page.getByRole('slider', { name: 'Rewind' });
  await page.getByLabel('Watch a signal').fill('Vent');
  await page.keyboard.press('Enter');
  const plot = page.getByRole('img', { name: 'Plot of Vent' });
  await guest.click(upperHalfOf('Vent'));
  await expect(plot).toContainText('OPEN');

  await host.canvas.press('k');
  await host.page.getByRole('button', { name: 'Reset' }).click();
  await host.page.getByRole('button', { name: /^Share/ }).click();
  await host.page.getByRole('button', { name: 'Share this run' }).click();
  // Someone at the server's own computer is called what git calls them there.
  const hostName = (await host.page.getByText(/^In it: /).innerText()).replace('In it: ', '');
  await page.getByRole('button', { name: /^Share/ }).click();
  await page.getByRole('button', { name: `${hostName} Rig`, exact: true }).click();
  await expect(slider(guest)).toHaveValue('0');
  await expect(plot).toHaveText('');

  await guest.canvas.press('k');
  await expect.poll(async () => Number(await slider(host).inputValue())).toBeGreaterThan(20);
  await slider(guest).fill('5');
  for (const each of [host, guest]) await expect(slider(each)).toHaveValue('5');
});
