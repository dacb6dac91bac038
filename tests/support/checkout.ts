import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { corpus } from './corpus';

export const PANEL_ROOT = 'Config/ProjectApollo/Panel';
export const TEXTURE_DIR = 'Textures/ProjectApollo/Panel2D';

const PYTHON = process.platform === 'win32' ? 'python' : 'python3';

/** Converting the backgrounds is slow, so the result is kept for as long as the script and its tables stay the same. */
function cachedCheckout(): string {
  if (!corpus) throw new Error('Set PANELWRIGHT_CORPUS to the corpus folder.');
  const script = join(corpus, '..', 'tools', 'make-checkout');
  const tables = ['origins.csv', 'lm/panels.csv', 'lm/areas.csv', 'lm/controls.csv', 'modular-panel/LM/LM5.toml'];
  const hash = createHash('sha256').update(readFileSync(script));
  for (const table of tables) hash.update(readFileSync(join(corpus, table)));
  // A folder for each user, because on Linux all of them share the temp folder.
  const folder = join(tmpdir(), `panelwright-checkouts-${process.getuid?.() ?? 'user'}`);
  const cached = join(folder, hash.digest('hex').slice(0, 16));
  if (existsSync(cached)) return cached;

  // Made under a name of its own and then renamed, so that another test process never copies half a checkout.
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const draft = mkdtempSync(join(folder, 'draft-'));
  try {
    execFileSync(PYTHON, [script, draft], { stdio: 'pipe' });
    renameSync(draft, cached);
  } catch (error) {
    // Renaming fails if another process was quicker, and its checkout is as good as ours.
    if (!existsSync(cached)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return cached;
}

/** A fresh copy of the real lunar module as a simulator checkout, which the caller removes. Needs the corpus. */
export function makeCheckout(): string {
  const source = cachedCheckout();
  const copy = mkdtempSync(join(tmpdir(), 'panelwright-checkout-'));
  cpSync(source, copy, { recursive: true });
  return copy;
}
