import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from './support/fixtures';

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ designer }) => {
    const { page } = designer;
    const { keyboard } = page;
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const found: string[] = [];
    async function inspect(screen: string) {
      const { violations, passes } = await new AxeBuilder({ page }).setLegacyMode().analyze();
      expect(passes.length).toBeGreaterThan(0);
      for (const { id, impact, nodes } of violations) {
        if (impact !== 'serious' && impact !== 'critical') continue;
        found.push(...nodes.map(({ html, failureSummary }) => `${screen}: ${id}: ${html} ${failureSummary}`));
      }
    }

    await designer.chooseFromRevisions('Rover');
    await designer.find('MasterArm');
    await designer.type('Position X', '5000');
    for (const [tab, drawer] of [
      ['Objects', 'Problems'],
      ['Palette', 'Changes'],
      ['Textures', 'TOML'],
      ['Objects', 'Table'],
      ['Objects', 'Matrix'],
      ['Objects', 'History'],
      ['Objects', 'Map'],
    ]) {
      await page.getByRole('tab', { name: tab }).click();
      await page
        .getByRole('button', { name: new RegExp(`^${drawer}`) })
        .last()
        .click();
      await inspect(`${tab} and ${drawer}`);
    }
    for (const key of ['Control+k', '?', 'r', 'Control+s', 'Shift+F10']) {
      await designer.canvas.press(key);
      const popup = page.getByRole('dialog').or(page.getByRole('menu'));
      await expect(popup).toBeVisible();
      await inspect(key);
      await keyboard.press('Escape');
      await expect(popup).toBeHidden();
    }
    await keyboard.press('b');
    await designer.find('HeliumPressure');
    await page.getByRole('button', { name: 'Watch value' }).click();
    await designer.canvas.focus();
    await inspect('bench');
    for (const key of ['c', 'g']) {
      await keyboard.press(key);
      await inspect(key);
    }
    await page.getByRole('link', { name: 'lander' }).click();
    await expect(page.getByRole('region', { name: 'Examples' })).toBeVisible();
    await inspect('start');
    expect(found).toEqual([]);
  });
}
