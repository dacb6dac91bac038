// The pages in `bench/peers`, built for production and served with a scene.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, preview } from 'vite';
import { backgroundOf, SPRITE, spriteSheet, type Scene } from '../support/cockpit';
import type { Contender, View } from './contender';

export const PEERS = { konva: 'plain Konva', excalidraw: 'Excalidraw', tldraw: 'tldraw' };
export type Peer = keyof typeof PEERS;

/** What each of the pages offers. */
declare const peer: {
  look(view: View): void;
  view(): View;
  select(indices: readonly number[]): void;
  selected(): number;
};

const below = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));
const built = new Set<Peer>();

/** Every peer opens with `home`, so that it draws the same pixels as we do. */
export async function servePeer(id: Peer, scene: Scene, home: View): Promise<Contender> {
  const outDir = below(`build/${id}`);
  const rolldownOptions = { input: below(`peers/${id}.html`) };
  const config = { configFile: false, root: below('peers'), logLevel: 'silent' } as const;
  if (!built.has(id)) {
    await build({ ...config, build: { outDir, emptyOutDir: true, rolldownOptions } });
    built.add(id);
    if (id === 'tldraw')
      cpSync(below('node_modules/@tldraw/assets'), join(outDir, 'tldraw-assets'), { recursive: true });
    if (id === 'excalidraw')
      cpSync(below('node_modules/@excalidraw/excalidraw/dist/prod/fonts'), join(outDir, 'fonts'), { recursive: true });
  }
  // tldraw would make a request for each shape.
  const inline = (png: Buffer): string => `data:image/png;base64,${png.toString('base64')}`;
  const pictures = { background: inline(backgroundOf(scene)), sprite: inline(spriteSheet(1)) };
  writeFileSync(join(outDir, 'scene.json'), JSON.stringify({ ...scene, sprite: SPRITE, pictures, view: home }));
  const server = await preview({ ...config, build: { outDir }, preview: { host: '127.0.0.1', port: 0 } });
  return {
    name: PEERS[id],
    url: `${server.resolvedUrls?.local[0]}${id}.html`,
    scene,
    isShown: () => 'peer' in window,
    view: ({ page }) => page.evaluate(() => peer.view()),
    showAll: ({ page }) => page.evaluate((view) => void peer.look(view), home),
    selected: ({ page }) => page.evaluate(() => peer.selected()),
    select: ({ page }, indices) => page.evaluate((chosen) => peer.select(chosen), indices),
    stop: () => server.close(),
  };
}
