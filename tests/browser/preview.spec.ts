import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/fixtures';

test('a switch and a breaker feed a lamp from a battery, and a gauge shows its voltage', async ({ designer }) => {
  const { page } = designer;
  const [power, breaker] = [await designer.locate('BatteryPower'), await designer.locate('FloodBreaker')];
  const [lamp, gauge] = [await designer.locate('FloodLamp'), await designer.locate('BusVolts')];
  const brightness = async () => {
    const pixels = await designer.pixels(lamp);
    return pixels.filter((_, index) => index % 4 === 0).reduce((sum, red) => sum + red) / (pixels.length / 4);
  };
  await page.keyboard.press('p');
  expect(await brightness()).toBeLessThan(90);

  await designer.click(power.upper);
  await expect.poll(brightness).toBeGreaterThan(150);
  await designer.moveTo(gauge.upper);
  await designer.expectState(/^27\.\d+$/);

  await designer.click(breaker.lower);
  await designer.expectState('OUT');
  await expect.poll(brightness).toBeLessThan(90);

  await page.getByRole('button', { name: 'Reset' }).click();
  await designer.moveTo(power.upper);
  await designer.expectState('OFF');
  await expect(page.getByRole('button', { name: 'Changes 0' })).toBeVisible();
});

test('springs, buttons and rotaries answer the mouse as in the simulator', async ({ designer }) => {
  const { page } = designer;
  const [sprung, button, rotary] = [
    await designer.locate('StageFire'),
    await designer.locate('LampTest'),
    await designer.locate('Throttle'),
  ];
  await page.keyboard.press('p');

  await designer.press(sprung.upper);
  await designer.expectState('FIRE');
  await page.mouse.up();
  await designer.expectState('SAFE');
  await page.keyboard.down('Shift');
  await designer.click(sprung.upper);
  await page.keyboard.up('Shift');
  await designer.expectState('FIRE');

  await designer.press(button.upper);
  await designer.expectState('PRESSED');
  await designer.moveTo({ x: button.x - 20, y: button.y - 20 });
  await page.mouse.up();
  await designer.expectState('RELEASED');

  await designer.click(rotary.upper, 'right');
  await designer.expectState('80');
  for (let click = 0; click < 5; click++) await designer.click(rotary.upper);
  await designer.expectState('20');

  await page.keyboard.press('Delete');
  await expect(page.getByRole('button', { name: 'Changes 0' })).toBeVisible();
});

test('a control has one state on every panel that shows it', async ({ designer }) => {
  const { page } = designer;
  const onMain = await designer.locate('LampTest');
  await page
    .getByRole('region', { name: 'control' })
    .getByRole('button', { name: /Panel \d/ })
    .click();
  const elsewhere = await designer.locate('LampTest');
  await page.keyboard.press('p');
  await page.keyboard.down('Shift');
  await designer.click(elsewhere.upper);
  await page.keyboard.up('Shift');

  await designer.openPanel('MainPanel');
  await designer.moveTo({ x: 252, y: 764 });
  await designer.expectState('SAFE');
  await designer.moveTo(onMain.upper);
  await designer.expectState('PRESSED');
});

test('a guarded switch and an MFD from the palette work at once', async ({ designer, lander }) => {
  const { page } = designer;
  for (const [filter, label, name] of [
    ['guard', 'Guarded switch', 'Switch001'],
    ['display multi', 'MFD', 'MFD001'],
  ]) {
    await page.getByRole('tab', { name: 'Palette' }).click();
    await page.getByLabel('Filter palette').fill(filter);
    await expect(page.getByRole('button', { name: '2-way switch' })).toBeHidden();
    await page.getByRole('button', { name: label, exact: true }).click();
    await expect(designer.field('Name')).toHaveValue(name);
    await designer.type('Position X', label === 'MFD' ? '400' : '200');
  }
  expect(existsSync(join(lander, 'textures/pw_guard.png'))).toBe(true);
  const [guarded, mfd] = [await designer.locate('Switch001'), await designer.locate('MFD001')];
  await page.keyboard.press('p');

  const hinge = { x: guarded.upper.x, y: guarded.y - 15 };
  await designer.click(guarded.upper);
  await expect(page.getByText('The guard is closed. Right-click it to open it.')).toBeVisible();
  await designer.click(hinge, 'right');
  await expect(page.getByLabel('Set guard_open')).toHaveValue('true');
  await designer.expectState('OFF');
  await designer.click(guarded.upper);
  await designer.expectState('ON');
  await designer.click(hinge, 'right');
  await designer.expectState('OFF');

  await page.keyboard.down('Shift');
  await designer.click({ x: mfd.x + 80, y: mfd.y + 341 });
  await page.keyboard.up('Shift');
  await expect(page.getByRole('region', { name: 'control' })).toContainText(/last\s*PWR/);
  await expect(page.getByLabel('Set held')).toHaveValue('');
  await designer.expectState('OFF');
});
