import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './support/cli';
import { expect, test } from './support/fixtures';

test('a pulled breaker drops a gauge and lights the alarm, is rewound, and becomes a case that guards the wiring', async ({
  designer,
  lander,
}) => {
  const { page, dialog } = designer;
  const [power, alarm] = [await designer.locate('BatteryPower'), await designer.locate('MasterAlarm')];
  await designer.openPanel('BreakerPanel');
  const [breaker, other] = [await designer.locate('HeliumBreaker'), await designer.locate('RcsBreaker')];
  await designer.openPanel('MainPanel');
  const redness = async () => {
    const pixels = await designer.pixels(alarm);
    return pixels.filter((_, index) => index % 4 === 0).reduce((sum, red) => sum + red) / (pixels.length / 4);
  };
  await designer.canvas.press('b');
  for (const signal of ['HeliumPressure', 'RcsLoad.powered']) {
    await page.getByLabel('Watch a signal').fill(signal);
    await page.keyboard.press('Enter');
  }
  const gauge = page.getByRole('group', { name: 'HeliumPressure' });
  await page.getByLabel('Speed').selectOption('5');
  await designer.click(power.upper);
  await designer.click(alarm.upper);
  await expect(gauge).toContainText(/^HeliumPressure\s*24\d(\.\d+)? PSI/);
  const dark = await redness();

  await designer.openPanel('BreakerPanel');
  await designer.click(breaker.lower);
  await expect(gauge).toContainText(/^HeliumPressure\s*0 PSI/);
  await page.keyboard.press('k');
  await page.keyboard.press('.');
  const fallen = await page.getByRole('slider', { name: 'Rewind' }).inputValue();
  await designer.openPanel('MainPanel');
  expect(await redness()).toBeGreaterThan(dark + 40);
  await designer.find('HeliumPressure');
  await expect(page.getByRole('note', { name: 'Cause' })).toHaveText('HeliumBreaker is OUT');

  // A slip, which the rewind takes out of the case again.
  await designer.canvas.press('.');
  await designer.openPanel('BreakerPanel');
  await designer.click(other.lower);
  await page.keyboard.press('.');
  await expect(page.getByRole('group', { name: 'RcsLoad.powered' })).toContainText('false');
  await page.getByRole('slider', { name: 'Rewind' }).fill('0');
  await designer.find('HeliumBreaker');
  await designer.expectState('IN');
  await page.getByRole('slider', { name: 'Rewind' }).fill(fallen);
  await designer.expectState('OUT');

  await page.getByRole('button', { name: 'Save as a case…' }).click();
  await dialog.getByLabel('Name').fill('Helium breaker');
  await expect(dialog.getByRole('checkbox', { name: 'MasterAlarm.lit true' })).toBeChecked();
  await dialog.getByRole('checkbox', { name: 'Lander/Rover' }).check();
  // That mission has a rover to charge.
  await expect(dialog).toContainText('Expected BatteryAmps to be');
  await dialog.getByRole('checkbox', { name: 'BatteryAmps' }).uncheck();
  await expect(dialog.getByText('passes')).toHaveCount(2);
  await dialog.getByRole('button', { name: 'Save case' }).click();
  await expect(dialog).toBeHidden();

  const text = readFileSync(join(lander, 'cases/helium-breaker.test.toml'), 'utf8');
  expect(text).toContain('[[step]]\nset = "HeliumBreaker"\nto = "OUT"\n');
  expect(text).not.toContain('RcsBreaker');
  const results = () => run('test', lander, '--case', 'helium-breaker').results;
  expect(results()).toMatchObject([{ status: 'passed' }, { status: 'passed' }]);

  await page.getByRole('button', { name: 'Edit', exact: true }).click();
  await designer.command('HeliumLoad');
  await designer.field('From', 'system').selectOption('AuxBus');
  await designer.export();
  const line = text.split('\n').indexOf('expect = "HeliumPressure"') + 1;
  const failure = { line, message: expect.stringMatching(/^Expected HeliumPressure to be 0 ± 0.01, but saw 24\d/) };
  expect(results()).toMatchObject([{ status: 'failed', failure }, { status: 'failed' }]);
});

test('a saved flight sets the switches, which last through a teammate’s edit, and is saved with one change', async ({
  lander,
  serve,
  arrive,
}) => {
  const server = await serve(lander);
  const [designer, teammate] = [await arrive(server), await arrive(server)];
  const { page, dialog } = designer;
  const power = await designer.locate('BatteryPower');
  const flight = (state: number) =>
    `BEGIN_SHIPS\r\nLander:Demo\r\nPANELSWITCHES_BEGIN\r\n  BatteryPower ${state} 0\r\n  BusTie 7 0\r\nPANELSWITCHES_END\r\nEND\r\n`;
  await designer.canvas.press('b');
  await page.getByRole('button', { name: 'Saved flight…' }).click();
  await dialog
    .getByLabel('Scenario')
    .setInputFiles({ name: 'Landing.scn', mimeType: 'text/plain', buffer: Buffer.from(flight(1)) });
  await expect(dialog).toContainText('Line 5: BusTie is saved as 7 0, but has 2 positions.');
  await dialog.getByRole('button', { name: 'Set the switches' }).click();
  const bus = page.getByRole('listitem', { name: 'MainBus', exact: true });
  await expect(bus).toContainText(/27\.\d+ V/);

  await teammate.settle();
  await teammate.command('MainBattery');
  await teammate.type('Voltage', '32', 'system');
  await expect(bus).toContainText(/31\.\d+ V/);

  await designer.click(power.lower);
  await page.getByRole('button', { name: 'Saved flight…' }).click();
  const download = page.waitForEvent('download');
  await dialog.getByRole('button', { name: 'Download with 1 change' }).click();
  expect(readFileSync(await (await download).path(), 'utf8')).toBe(flight(0));
});
