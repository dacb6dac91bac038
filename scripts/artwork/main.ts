// Draws the stock sprite sheets and the examples' textures and mesh. Lettering and levers follow the positions in the
// examples' TOML, so run `npm run artwork` after moving something there.
import { mkdirSync, writeFileSync } from 'node:fs';
import type { Canvas } from '@napi-rs/canvas';
import { cockpitMesh, cockpitTextures } from './cockpit';
import {
  EXAMPLE,
  GALLERY,
  type Layout,
  readGalleryLayout,
  readLayout,
  readRoverLayout,
  ROVER,
  TEST_STAND,
} from './layout';
import { heightMap } from './paint/heightMap';
import { breakerPanel } from './panels/breakerPanel';
import { cabinPanel } from './panels/cabinPanel';
import { flightPanel } from './panels/flightPanel';
import { lampsPanel, lightsSheet, switchesPanel } from './panels/gallery';
import { mainPanel } from './panels/mainPanel';
import { overheadPanel } from './panels/overheadPanel';
import { pictures } from './panels/pictures';
import { roverConsole } from './panels/roverConsole';
import { engine, plume } from './parts/engine';
import { masterAlarm } from './parts/masterAlarm';
import { furtherSheets, landerSheets } from './parts/sheets';

const STOCK = new URL('../../static/artwork/', import.meta.url);
const TEXTURES = new URL('textures/', EXAMPLE);
const BACKGROUNDS = {
  MainPanel: mainPanel,
  BreakerPanel: breakerPanel,
  OverheadPanel: overheadPanel,
  CabinPanel: cabinPanel,
  FlightPanel: flightPanel,
};

function save(folder: URL, images: Record<string, Canvas>): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, canvas] of Object.entries(images))
    writeFileSync(new URL(name, folder), canvas.toBuffer('image/png'));
}

/** The stock sheets that a panel's objects show. */
function stockFor({ sprites }: Layout): Record<string, Canvas> {
  return Object.fromEntries(Object.entries(stock).filter(([name]) => sprites.includes(name)));
}

const sheets = landerSheets();
const stock = { ...sheets, ...furtherSheets() };
save(STOCK, stock);
save(TEXTURES, sheets);
save(TEXTURES, pictures());
for (const [name, draw] of Object.entries(BACKGROUNDS)) {
  // The payload bays take their size from the first two missions' plates, and the third adds a panel.
  const layout = readLayout(name, 'Survey', 'Rover', 'Landing');
  save(TEXTURES, { [layout.texture]: draw(layout) });
}

save(TEXTURES, cockpitTextures());
mkdirSync(new URL('meshes/', EXAMPLE), { recursive: true });
writeFileSync(new URL('meshes/lander_cockpit.msh', EXAMPLE), cockpitMesh());

const GALLERY_TEXTURES = new URL('textures/', GALLERY);
save(GALLERY_TEXTURES, { ...stock, 'gallery_lights.png': lightsSheet(), 'stand_engine.png': engine() });
for (const [name, draw] of Object.entries({ Switches: switchesPanel, Lamps: lampsPanel })) {
  const layout = readGalleryLayout(name);
  save(GALLERY_TEXTURES, { [layout.texture]: draw(layout) });
}

save(new URL('textures/', TEST_STAND), { 'stand_engine.png': engine(), 'stand_plume.png': plume(140, 122) });

const rover = readRoverLayout();
save(new URL('textures/', ROVER), {
  ...stockFor(rover),
  [rover.texture]: roverConsole(rover),
  'rover_master_alarm.png': masterAlarm(rover.find('MasterAlarm')),
  'rover_site.png': heightMap(),
});
