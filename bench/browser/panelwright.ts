import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Server } from '../../tests/support/server';
import { projectOf, ROOT, writeFolder, type Scene } from '../support/cockpit';
import { boxOf, load, type Contender, type View } from './contender';
import { Tab } from './tab';

const CANVAS = '#panel-canvas';

function viewIn({ page }: Tab): Promise<View> {
  return page.evaluate((selector) => {
    const canvas = document.querySelector<HTMLElement>(selector);
    const [x = NaN, y = NaN, zoom = NaN] = canvas?.dataset.view?.split(' ').map(Number) ?? [];
    const { left = NaN, top = NaN } = canvas?.getBoundingClientRect() ?? {};
    return { x: left + x, y: top + y, zoom };
  }, CANVAS);
}

async function press({ page }: Tab, key: string): Promise<void> {
  await page.evaluate((selector) => document.querySelector<HTMLElement>(selector)?.focus(), CANVAS);
  await page.keyboard.press(key);
}

/** The production server on a new project, which it has opened once. `home` is the view that fits the panel. */
export async function servePanelwright(scene: Scene, revisions = 0): Promise<Contender & { home: View }> {
  const folders = [
    writeFolder(projectOf(scene, revisions)),
    mkdtempSync(join(tmpdir(), 'panelwright-bench-')),
  ] as const;
  const server = await new Server(...folders).start();
  const contender: Contender = {
    name: 'Panelwright',
    url: `${server.url}/p/${await server.home()}?revision=${ROOT}`,
    scene,
    isShown: () => document.getElementById('panel-canvas')?.ariaBusy === 'false',
    view: viewIn,
    showAll: (tab) => press(tab, 'f'),
    selected: ({ page }) =>
      page.evaluate(() => {
        const heading = document.querySelector('section[aria-label=object] h2')?.textContent;
        return heading ? Number(/[\d,]+/.exec(heading)?.[0].replace(',', '') ?? 1) : 0;
      }),
    async select(tab, indices) {
      await press(tab, 'Escape');
      if (indices[0] === undefined) return;
      const view = await viewIn(tab);
      const { x, y, width, height } = boxOf(scene, view, indices[0], indices.at(-1));
      const end = { x: x + width - view.zoom, y: y + height - view.zoom };
      await tab.mouse('mousePressed', { x: x - view.zoom, y: y - view.zoom }, 'left');
      await tab.mouse('mouseMoved', end, 'left');
      await tab.mouse('mouseReleased', end, 'left');
    },
    async stop() {
      await server.stop();
      for (const folder of folders) rmSync(folder, { recursive: true });
    },
  };
  const tab = await Tab.open();
  try {
    await load(contender, tab);
    return { ...contender, home: await viewIn(tab) };
  } catch (error) {
    await contender.stop();
    throw error;
  } finally {
    await tab.close();
  }
}
