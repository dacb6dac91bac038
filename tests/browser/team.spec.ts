import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { Server } from '../support/server';
import { Cabin } from './support/cabin';
import { run } from './support/cli';
import type { Designer } from './support/designer';
import { expect, test as base } from './support/fixtures';

const MARKUP = '<img src=x onerror=alert(1)>';
const ARM = { x: 1088, y: 498 };
const LEVER = [0.14, -0.452, 0.726] as const;

async function freePort() {
  const probe = createServer();
  await once(probe.listen(0, '127.0.0.1'), 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Behind a public address everyone is a guest, the first owner too. */
const test = base.extend<{ team: { server: Server; owner: Designer } }>({
  team: async ({ lander, scratch, arrive }, use) => {
    const [url, data] = [`http://127.0.0.1:${await freePort()}`, join(scratch, 'data')];
    const { token } = run('invite', lander, '--name', 'Lou', '--role', 'owner', '--url', url, '--data', data);
    const server = Object.assign(new Server(lander, data, undefined, { args: ['--public-url', url] }), { url });
    try {
      await use({ server, owner: await arrive(await server.start(), `/join#${token}`) });
    } finally {
      await server.stop();
    }
  },
});

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });

/** Leaves the dialog open, and returns the link. */
async function invite({ page, dialog }: Designer, name: string, role: string) {
  await button(page, 'Invite…').click();
  await dialog.getByLabel('Name', { exact: true }).fill(name);
  await dialog.getByRole('combobox', { name: 'Role' }).selectOption(role);
  await dialog.getByRole('combobox', { name: 'Expires' }).selectOption({ label: 'After a day' });
  await button(page, 'Create link').click();
  return dialog.getByLabel(`Link for ${name}`).inputValue();
}

test('a viewer is invited, can only look, becomes an editor, and is revoked', async ({ team, arrive }) => {
  const { server, owner } = team;
  const ana = await arrive(server);
  const { page } = ana;
  await expect(page.getByText('You need an invitation')).toBeVisible();

  const link = await invite(owner, 'Ana', 'viewer');
  // As on a page over plain HTTP.
  await owner.page.evaluate(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }));
  await button(owner.page, 'Copy').click();
  await expect(button(owner.page, 'Copied')).toBeVisible();
  await owner.dialog.getByLabel('Name', { exact: true }).press('Control+v');
  await expect(owner.dialog.getByLabel('Name', { exact: true })).toHaveValue(link.slice(0, 40));

  await page.goto(link);
  await expect(page.getByText('View only')).toBeVisible();
  await ana.find('EngineArm');
  await expect(ana.field('Position X')).toBeDisabled();
  await ana.drag({ x: ARM.x + 24, y: ARM.y + 32 }, { x: ARM.x + 124, y: ARM.y + 32 });
  for (const key of ['ArrowLeft', 'Delete', 'Control+d', 'r']) await ana.canvas.press(key);
  await ana.canvas.press('Shift+F10');
  await expect(page.getByRole('menuitem')).toContainText(['Copy', 'Lock']);
  await expect(page.getByRole('menuitem', { name: /Cut|Paste|Delete|Align/ })).toHaveCount(0);
  await page.keyboard.press('Escape');
  const cabin = new Cabin(ana);
  await cabin.open();
  await cabin.click(LEVER);
  await cabin.drag(LEVER, [0, -0.45, 0.75]);
  for (const key of ['ArrowLeft', 'Delete', 'Control+d', 's']) await cabin.view.press(key);
  await cabin.expectPoint('Centre', LEVER);
  await expect(button(page, 'Place spheres')).toBeDisabled();
  await ana.openPanel('MainPanel');
  await ana.find('EngineArm');
  await button(page, 'Table').click();
  await page.getByRole('grid').press('Enter');
  await expect(page.getByRole('region', { name: 'table' }).getByRole('textbox')).toHaveCount(0);
  await ana.expectPosition(ARM);
  await expect(page.getByRole('alert'), 'nothing was tried and refused').toHaveCount(0);
  for (const absent of [page.getByRole('tab', { name: 'Palette' }), button(page, 'New panel'), button(page, 'Invite…')])
    await expect(absent).toBeHidden();

  await owner.choose(/^Role of Ana/, 'Editor');
  await expect(page.getByText('View only')).toBeHidden();
  await ana.type('Position X', '1090');
  await expect(button(page, 'Export (1)')).toBeVisible();

  const expiry = button(owner.page, /^Expiry of Ana/);
  const until = await expiry.innerText();
  await owner.choose(/^Expiry of Ana/, 'Extend by a week');
  await expect(expiry).not.toHaveText(until);
  await page.getByRole('link', { name: 'lander' }).click();
  await expect(page.getByRole('region', { name: 'Your projects' }).getByRole('link')).toHaveText(/lander\s*Editor/);

  await button(owner.page, 'Revoke Ana…').click();
  await button(owner.page, 'Revoke').click();
  await expect(owner.dialog.getByRole('listitem')).toHaveText([/Lou/]);
  await page.goto(link);
  await expect(page.getByRole('alert')).toContainText('revoked');
});

test('someone who was away sees what changed, compares, restores and undoes', async ({ team, arrive }) => {
  const { server, owner: lou } = team;
  const { page } = lou;
  const link = await invite(lou, MARKUP, 'editor');
  await button(page, 'Done').click();
  await lou.command('Name this version…');
  await lou.dialog.getByLabel('Name').fill('<b>Start</b>');
  await button(page, 'Name version').click();
  await expect(lou.dialog).toBeHidden();
  const address = page.url();
  await page.goto('about:blank');

  const other = await arrive(server, link.slice(server.url.length));
  await other.find('EngineArm');
  await other.type('Position X', '1092');
  await other.find('RadioPower');
  await other.type('Position Y', '7');
  await expect(button(other.page, 'Export (2)')).toBeVisible();
  await other.page.close();

  await page.goto(address);
  const notice = page.getByRole('status', { name: 'Since you were last here' });
  await expect(notice).toContainText(`2 edits by ${MARKUP}`);
  await page.reload();
  await notice.getByRole('button', { name: 'Show' }).click();
  const differences = page.getByRole('complementary', { name: 'Differences' });
  await expect(differences.getByRole('status')).toHaveText('2 differences');
  await expect(page.getByRole('application', { name: 'Canvas of Lander/Base then' })).toBeVisible();
  await expect(differences.getByRole('region', { name: 'Other revisions' })).toContainText('Lander/Rover');

  await differences.getByRole('button', { name: 'RadioPower' }).click();
  await button(page, 'Restore in Lander/Base').click();
  await expect(differences.getByRole('status')).toHaveText('1 difference');

  const history = page.getByRole('list', { name: 'History' });
  await expect(history.getByRole('listitem')).toContainText(['Today', 'Restore RadioPower', MARKUP, 'last here']);
  await history.getByRole('button', { name: '2 edits' }).click();
  await history.getByRole('button', { name: 'EngineArm on MainPanel: x 1088 → 1092' }).click();
  await lou.expectPosition({ ...ARM, x: 1092 });
  await expect(notice).toBeHidden();
  await page.getByLabel('Only the selection').check();
  await expect(history.getByRole('listitem')).toHaveText(['Today', /EngineArm/]);
  await page.getByLabel('Only the selection').uncheck();
  await page.getByLabel('Person').selectOption({ label: 'Lou' });
  await expect(history.getByRole('listitem')).toHaveText(['Today', /Restore RadioPower/]);

  await page.getByLabel('Only named versions').check();
  await expect(history.getByRole('listitem')).toHaveText(['Today', /<b>Start<\/b>/]);
  await history.getByRole('button', { name: 'Restore…' }).click();
  await button(page, 'Restore').click();
  await lou.expectPosition(ARM);
  await expect(button(page, 'Export')).toBeVisible();
  await button(page, 'Undo').click();
  await lou.expectPosition({ ...ARM, x: 1092 });
  await page.getByLabel('Only named versions').uncheck();
  await history.getByRole('button', { name: '3 edits' }).click();
  await expect(history).toContainText('Undo: Restore to “<b>Start</b>”');
  await expect(history.locator('img, b')).toHaveCount(0);
});
