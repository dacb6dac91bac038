import { setFlagsFromString } from 'node:v8';
import { joinPath, type Folder } from '$lib/project/folder';
import { readSettings } from '$lib/project/settings';

/** About 3,000 objects. From there on, waiting costs more processor time than it saves. */
const MUCH_TOML_BYTES = 500_000;
const USUAL_BUDGET = 67_584;

/** Takes back `bin/optimise-later.js`, which pays only for work that is soon over. */
export function optimiseAsUsual(): void {
  if (process.versions.node.startsWith('20.')) setFlagsFromString(`--interrupt-budget=${USUAL_BUDGET}`);
}

/** Otherwise a large project is checked mostly by unoptimised code. */
export function optimiseIfLarge(folder: Folder): void {
  const { panelRoot } = readSettings(folder);
  const bytes = folder
    .list(panelRoot)
    .filter((path) => /\.toml$/i.test(path))
    .reduce((sum, path) => sum + (folder.stat(joinPath(panelRoot, path))?.size ?? 0), 0);
  if (bytes > MUCH_TOML_BYTES) optimiseAsUsual();
}
