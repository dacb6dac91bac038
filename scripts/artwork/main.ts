// Draws the stock sprite sheets and the example's textures. Lettering follows the positions in the example's TOML,
// so run `npm run artwork` after moving something there.
import { mkdirSync, writeFileSync } from 'node:fs';
import type { Canvas } from '@napi-rs/canvas';
import { EXAMPLE, readLayout } from './layout';
import { breakerPanel } from './panels/breakerPanel';
import { cabinPanel } from './panels/cabinPanel';
import { mainPanel } from './panels/mainPanel';
import { pictures } from './panels/pictures';
import { stockSheets } from './parts/controls';

const STOCK = new URL('../../static/artwork/', import.meta.url);
const TEXTURES = new URL('textures/', EXAMPLE);
const BACKGROUNDS = { MainPanel: mainPanel, BreakerPanel: breakerPanel, CabinPanel: cabinPanel };

function save(folder: URL, images: Record<string, Canvas>): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, canvas] of Object.entries(images))
    writeFileSync(new URL(name, folder), canvas.toBuffer('image/png'));
}

const sheets = stockSheets();
save(STOCK, sheets);
save(TEXTURES, sheets);
save(TEXTURES, pictures());
for (const [name, draw] of Object.entries(BACKGROUNDS)) {
  // The payload bays take their size from these two missions' plates.
  const layout = readLayout(name, 'Survey', 'Rover');
  save(TEXTURES, { [layout.texture]: draw(layout) });
}
