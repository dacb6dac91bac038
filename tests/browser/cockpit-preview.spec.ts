import type { Vector } from '$lib/model/cockpit/vectors';
import { decode } from 'fast-png';
import { Cabin } from './support/cabin';
import { expect, test } from './support/fixtures';

const onMainPanel = (x: number, y: number): Vector => [-0.48 + 0.0006 * x, 0.26 - 0.0006 * y, 0.9];
const LEVER: Vector = [0.14, -0.452, 0.726];
/** The lever's yellow grip, where it is in each position. */
const GRIP: Record<string, Vector> = { STOW: [0.14, -0.4634, 0.6954], DEPLOY: [0.14, -0.4194, 0.7284] };

// Without a graphics card, each pixel of each frame costs time.
test.use({ viewport: { width: 1100, height: 560 } });

test('a cockpit’s levers move, its surfaces are live, and its switches are those of the panels', async ({
  designer,
}) => {
  const { page } = designer;
  const cabin = new Cabin(designer);
  async function colorAt(point: Vector) {
    const [x, y] = (await cabin.onScreen(point)).map(Math.floor);
    const [red, , blue] = decode(await page.screenshot({ clip: { x, y, width: 1, height: 1 } })).data;
    return red > 150 && blue < 90 ? 'yellow' : red > 150 ? 'bright' : 'dark';
  }
  const expectColor = (point: Vector, color: string) => expect.poll(() => colorAt(point)).toBe(color);
  const area = page.getByRole('region', { name: 'Click area' });
  const floodLamp = onMainPanel(623, 440);
  await cabin.open();
  await page.keyboard.press('p');
  await expectColor(GRIP.STOW, 'yellow');
  await expectColor(GRIP.DEPLOY, 'dark');
  await expectColor(floodLamp, 'dark');

  await cabin.click(LEVER);
  await designer.expectState('DEPLOY');
  await expect(area).toContainText(/UpperLever\s+Sphere\s+Orbiter passes x 0\.00\d\d m/);
  await expectColor(GRIP.DEPLOY, 'yellow');

  await cabin.click(onMainPanel(388, 514));
  await expect(area).toContainText(/BatteryPower\s+Pinned by Main\s+Orbiter passes x 0\.[4-6]\d\d, y 0\.[12]\d\d/);
  await expectColor(floodLamp, 'bright');

  // The release goes to the sprung switch, though the pointer has left it. The view stays where it is.
  const view = await cabin.view.getAttribute('data-view');
  await page.mouse.move(...(await cabin.onScreen(onMainPanel(252, 745))));
  await page.mouse.down();
  await page.mouse.move(...(await cabin.onScreen(onMainPanel(400, 640))));
  await designer.expectState('FIRE');
  await page.mouse.up();
  await designer.expectState('SAFE');
  await expect(cabin.view).toHaveAttribute('data-view', view ?? '');

  await designer.openPanel('MainPanel');
  await expect(area).toBeHidden();
  const [red] = await designer.pixels({ x: 623, y: 440, width: 2, height: 2 });
  expect(red).toBeGreaterThan(150);
  await designer.moveTo({ x: 388, y: 514 });
  await designer.expectState('ON');
});
