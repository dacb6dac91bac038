import { copyFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SqliteStore } from '$lib/server/sqlite-store';
import { WorkingCopy } from '$lib/server/working-copy';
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
test.each(readdirSync(STORES))('the work in %s opens whole', (name) => {
  const file = join(tempFolder(), name);
  copyFileSync(join(STORES, name), file);
  const store = new SqliteStore(file);
  onTestFinished(() => store.close());
  const folder = new MemoryFolder({ 'panelwright.toml': 'target = "standalone"', 'Stand.toml': stand(1) });
  const copy = new WorkingCopy('stand', folder, store, () => {});
  copy.commit(copy.plan());
  expect(folder.text('Stand.toml')).toBe(stand(5));
  expect(folder.text('Hot.rev.toml')).toBe(
    'extends = "Stand"\nmissions = ["Run 1"]\n\n[[change]]\npanel = "Main"\nobject = "Valve"\nset.pos2d.y = 0\nunset = ["z"]\n\n[[add]]\npanel = "Main"\nobject = "Light"\nset.pos2d.x = 20\nset.pos2d.y = 20\nset.width = 10\nset.height = 10\n\n[[add]]\ncontrol = "Light"\nset.kind = "lamp"\n',
  );
});
