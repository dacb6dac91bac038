import { copyFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Keeper } from '$lib/server/keeper';
import { Notices } from '$lib/server/notices';
import { Store } from '$lib/server/store/store';
import { SharedDocument } from '$lib/server/sync/shared-document';
import { expect, onTestFinished, test } from 'vitest';
import { tempFolder } from '../support/cli';
import { MemoryFolder } from '../support/memory-project';

const STORES = fileURLToPath(new URL('stores', import.meta.url));
const stand = (x: number) => `[[panels]]
name = "Main"
width = 100
height = 50
color = "#000000"

[[panels.areas]]
name = "Valve"
pos2d = { x = ${x}, y = 2 }
width = 10
height = 10
z = 1
`;

// Each store was written by its version from `stand(1)`, and holds the unexported edits that are expected here.
test.each(readdirSync(STORES))('the work in %s opens whole', async (name) => {
  const data = tempFolder();
  copyFileSync(join(STORES, name), join(data, 'panelwright.db'));
  const store = await Store.open(data);
  onTestFinished(() => store.close());
  const folder = new MemoryFolder({ 'panelwright.toml': 'target = "standalone"', 'Stand.toml': stand(1) });
  const document = await SharedDocument.open(store, 'stand');
  const copy = await Keeper.takeFolder(document, folder, new Notices(store.database));
  await document.turn((turn) => copy.commit(turn, copy.plan(), { id: 'local', name: 'Lou' }));
  expect(folder.text('Stand.toml')).toBe(stand(5));
  expect(folder.text('Hot.rev.toml')).toBe(
    'extends = "Stand"\nmissions = ["Run 1"]\n\n[[change]]\npanel = "Main"\nobject = "Valve"\nset.pos2d.y = 0\nunset = ["z"]\n\n[[add]]\npanel = "Main"\nobject = "Light"\nset.pos2d.x = 20\nset.pos2d.y = 20\nset.width = 10\nset.height = 10\n\n[[add]]\ncontrol = "Light"\nset.kind = "lamp"\n',
  );
});
