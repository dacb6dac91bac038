import { changedLines } from '../support/git';
import { expect, test } from './support/fixtures';

test('a number that is being typed goes to the object that was selected, not the one clicked next', async ({
  designer,
}) => {
  await designer.find('StageFire');
  await designer.field('Position X').fill('231');
  await designer.click({ x: 430, y: 300 });
  await designer.expectPosition({ x: 356, y: 224 });
  await designer.find('StageFire');
  await designer.expectPosition({ x: 231, y: 732 });

  await designer.type('Position X', '12.5');
  await expect(designer.page.getByRole('alert')).toHaveText('It must be a whole number.');
  await designer.field('Position X').press('Escape');
  await designer.expectPosition({ x: 231, y: 732 });
});

test('what is being typed goes nowhere when a teammate deletes the object', async ({ lander, serve, arrive }) => {
  const server = await serve(lander);
  const [typist, teammate] = [await arrive(server), await arrive(server)];
  for (const designer of [typist, teammate]) await designer.find('AttitudeBall');
  await typist.field('Size Width').fill('77');
  await teammate.page.keyboard.press('Delete');
  await expect(typist.field('Size Width', 'panel')).toHaveValue('1600');
  await expect(typist.page.getByRole('button', { name: 'Undo' })).toBeDisabled();
});

test('naming a palette item names its control too', async ({ designer, lander }) => {
  await designer.page.getByRole('tab', { name: 'Palette' }).click();
  await designer.page.getByRole('button', { name: '2-way switch' }).click();
  await designer.type('Name', 'Beacon');
  await designer.type('Positions', 'DARK, FLASH', 'control');
  await designer.export();
  expect(changedLines(lander, 'Lander/Base/controls.toml')).toEqual([
    '+',
    '+[controls.Beacon]',
    '+kind = "toggle"',
    '+positions = ["DARK", "FLASH"]',
    '+default = "DARK"',
  ]);
  expect(changedLines(lander, 'Lander/Base/main.toml').join()).not.toContain('control');
});

test('a name that is taken is refused, and a control that is renamed warns about saved flights', async ({
  designer,
}) => {
  const { page } = designer;
  await designer.type('Name', 'CabinPanel', 'panel');
  await expect(page.getByRole('alert')).toHaveText('The panel "CabinPanel" already has that name.');
  await designer.find('BatteryPower');
  await designer.type('Name', 'MainBus', 'control');
  await expect(page.getByRole('alert')).toHaveText('The system "MainBus" already has that name.');
  await expect(designer.field('Name', 'control')).toHaveValue('BatteryPower');
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();

  await designer.type('Name', 'MainPower', 'control');
  await expect(page.getByRole('alert')).toContainText('Saved flights know this control as "BatteryPower"');
  await expect(page.getByRole('button', { name: 'Problems 0' })).toBeVisible();
});

test('another kind says what it dropped, and undo works from the list of choices', async ({ designer }) => {
  await designer.find('BatteryPower');
  await designer.field('Kind', 'control').selectOption('gauge');
  await expect(designer.page.getByRole('alert')).toContainText('no positions or default');
  await designer.field('Kind', 'control').press('Control+z');
  await expect(designer.field('Positions', 'control')).toHaveValue('OFF, ON');
});

test('a folded inspector cannot be reached by the keyboard', async ({ designer }) => {
  const name = designer.page.locator('[aria-label=Name]');
  for (const isReachable of [false, true]) {
    await designer.page.getByRole('button', { name: 'Fold the inspector' }).click();
    await expect
      .poll(() => name.evaluate((field) => (field.focus(), document.activeElement === field)))
      .toBe(isReachable);
  }
});

test('items that are added by a click each find a free spot', async ({ designer }) => {
  await designer.page.getByRole('tab', { name: 'Palette' }).click();
  const spots: number[][] = [];
  for (const name of ['Breaker001', 'Breaker002']) {
    await designer.page.getByRole('button', { name: 'Breaker', exact: true }).click();
    await expect(designer.field('Name')).toHaveValue(name);
    spots.push([
      Number(await designer.field('Position X').inputValue()),
      Number(await designer.field('Position Y').inputValue()),
    ]);
  }
  expect(Math.max(...[0, 1].map((axis) => Math.abs(spots[0][axis] - spots[1][axis])))).toBeGreaterThanOrEqual(40);
});

test('a sum moves each object of a mixed selection from its own place', async ({ designer }) => {
  await designer.openPanel('BreakerPanel');
  await designer.drag({ x: 90, y: 135 }, { x: 265, y: 190 });
  await designer.type('Position X', '+=5*2');
  await designer.field('Position X').press('ArrowUp');
  await designer.type('Position Y', '100+8*2');
  await designer.find('EngineBreaker');
  await designer.expectPosition({ x: 111, y: 116 });
  await designer.find('PyroBreaker');
  await designer.expectPosition({ x: 227, y: 116 });
});
