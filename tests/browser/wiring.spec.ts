import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from './support/fixtures';

test('a circuit is built from nothing without TOML, and the diagram shows it run', async ({
  scratch,
  serve,
  arrive,
}) => {
  const dir = join(scratch, 'project');
  mkdirSync(dir);
  writeFileSync(join(dir, 'panelwright.toml'), 'target = "standalone"\n');
  const designer = await arrive(await serve(dir));
  const { page, dialog } = designer;
  const { keyboard } = page;
  const node = (name: string) =>
    page.getByRole('listbox', { name: 'Diagram' }).getByRole('option', { name, exact: true });
  async function create(kind: string) {
    await dialog.getByLabel('Find a kind').fill(kind);
    await keyboard.press('Enter');
    await expect(dialog).toBeHidden();
  }
  async function expectAccessible() {
    const axe = new AxeBuilder({ page }).setLegacyMode().include('main').include('aside');
    const { violations } = await axe.analyze();
    expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
  }

  await page.getByRole('button', { name: 'Create the first panel' }).click();
  await dialog.getByRole('button', { name: 'Create panel' }).click();
  await page.getByRole('button', { name: 'Systems diagram' }).click();
  await page.getByRole('button', { name: 'Create the first system' }).click();
  await create('battery');
  for (const kind of ['breaker', 'bus']) {
    await keyboard.press('y');
    await create(kind);
  }
  await node('Breaker').click();
  await page.getByRole('button', { name: 'Put a new breaker on MainPanel' }).click();
  await expect(node('Breaker001')).toBeVisible();

  await keyboard.press('Escape');
  await keyboard.press('y');
  await create('load');
  await expect(page.getByText('Choose a battery, supply, inverter or bus.')).toBeVisible();
  await node('Bus').dragTo(node('Load'));
  await expect(designer.field('From', 'system')).toHaveValue('Bus');
  await designer.choose('Show Load.amps on the panel', 'Linear gauge');

  await designer.add('Lamp');
  const lit = designer.field('Lit when', 'control');
  await lit.pressSequentially('loa');
  await keyboard.press('Enter');
  await expect(page.getByRole('option', { name: 'volts number, V' })).toBeVisible();
  await expectAccessible();
  await keyboard.press('Enter');
  await keyboard.press('Enter');
  await expect(lit).toHaveValue('Load.powered');
  await expect(page.getByRole('button', { name: 'Problems 0' })).toBeVisible();

  await keyboard.press('p');
  await expect(node('Load')).toContainText(/2\d(\.\d)? V · 0\.9\d+ A/);
  await expect(node('Lamp001')).toContainText('ON');
  await expect(node('Gauge001')).toContainText(/0\.9\d+ A/);
  await expect(page.locator('.edge.forward')).toHaveCount(3);
  await node('Breaker001').getByText('IN', { exact: true }).click();
  await expect(node('Lamp001')).toContainText('OFF');
  await expect(node('Bus')).toContainText('0 V');
  await expect(page.locator('.edge.forward')).toHaveCount(0);
  await expectAccessible();

  await designer.export();
  expect(readFileSync(join(dir, 'Base.toml'), 'utf8')).toContain(
    '[systems.Breaker]\nkind = "breaker"\nfrom = "Battery"\nto = "Bus"\ncontrol = "Breaker001"\n',
  );
});
