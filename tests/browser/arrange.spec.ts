import { expect, test } from './support/fixtures';

const STAGE_FIRE = { x: 228, y: 732, width: 48, height: 64 };
const ON_STAGE_FIRE = { x: 252, y: 764 };
const ON_GEAR_DEPLOY = { x: 140, y: 784 };

test('a drag snaps unless Ctrl is held, and groups, locks, hiding and guides do their part', async ({ designer }) => {
  const { page } = designer;
  const { keyboard, mouse } = page;
  await designer.zoomToActualSize('StageFire');

  await test.step('the row and its gap attract', async () => {
    await designer.drag(ON_STAGE_FIRE, { x: 214, y: 786 });
    await designer.expectPosition({ x: 188, y: 752 });
    await keyboard.press('Control+z');
    await designer.press(ON_STAGE_FIRE);
    await designer.moveTo({ x: 214, y: 786 });
    await keyboard.down('Control');
    await mouse.up();
    await keyboard.up('Control');
    await designer.expectPosition({ x: 190, y: 754 });
    await keyboard.press('Control+z');
  });

  await test.step('so does a guide from the ruler', async () => {
    await keyboard.press('u');
    await mouse.move(800, ((await designer.canvas.boundingBox())?.y ?? NaN) + 8);
    await mouse.down();
    await designer.moveTo({ x: 300, y: 640 });
    await mouse.up();
    await designer.drag(ON_STAGE_FIRE, { x: 253, y: 674 });
    await designer.expectPosition({ x: 228, y: 640 });
    await keyboard.press('Control+z');
  });

  await test.step('keys add a neighbour, the context menu groups, and a double click takes a member', async () => {
    await keyboard.press('Control+Shift+ArrowLeft');
    await designer.click(ON_STAGE_FIRE, 'right');
    await page.getByRole('menuitem', { name: /^Group/ }).click();
    await keyboard.press('Escape');
    await designer.click(ON_GEAR_DEPLOY);
    await expect(page.getByRole('heading', { name: '2 objects' })).toBeVisible();
    await mouse.dblclick(...(await designer.onScreen(ON_STAGE_FIRE)));
    await expect(designer.field('Name')).toHaveValue('StageFire');
  });

  await test.step('a lock and hiding outlast a reload', async () => {
    const shown = await designer.pixels(STAGE_FIRE);
    await keyboard.press('l');
    await keyboard.press('Delete');
    await expect(page.getByRole('alert')).toHaveText('StageFire is locked.');
    await keyboard.press('h');
    expect(await designer.pixels(STAGE_FIRE)).not.toEqual(shown);
    await expect(page).toHaveURL(/object=StageFire$/);
    await expect(designer.saveState).toHaveText('Saved');
    await page.reload();
    await expect(designer.field('Name')).toHaveValue('StageFire');
    await page.getByRole('option', { name: 'StageFire' }).getByTitle('Show (H)').click();
    expect(await designer.pixels(STAGE_FIRE)).toEqual(shown);
    await designer.click(ON_STAGE_FIRE);
    await expect(designer.field('Name', 'panel')).toHaveValue('MainPanel');
  });
});

test('the search, the main menu and the sheet of shortcuts reach the same commands', async ({ designer }) => {
  const { page, dialog } = designer;
  await page.keyboard.press('Control+k');
  await page.keyboard.type('radio mode');
  await expect(dialog.getByRole('option')).toHaveText(/RadioMode.*only in Relay 1/);
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/revision=Lander\/Relay&panel=MainPanel&object=RadioMode$/);
  await expect(designer.canvas).toBeFocused();

  await page.keyboard.press('Control+k');
  await page.keyboard.type('align top');
  await page.keyboard.press('Enter');
  await expect(designer.field('Position Y')).toHaveValue('0');

  await designer.choose('Main menu', 'Project');
  await page.getByRole('menuitem', { name: 'New panel' }).click();
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await expect(designer.canvas).toBeFocused();
  await page.keyboard.press('?');
  await expect(dialog.getByText('Align top').locator('..')).toContainText('Shift+T');
  await page.keyboard.press('Escape');

  await expect(designer.canvas).toBeFocused();
  await page.keyboard.press('n');
  await expect(designer.field('Name')).not.toHaveValue('RadioMode');
  await page.keyboard.press('Tab');
  await expect(designer.canvas).not.toBeFocused();
});
