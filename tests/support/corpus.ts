import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** The real artwork and layouts, which cannot be committed. Tests on them run when PANELWRIGHT_CORPUS is set. */
export const corpus = process.env.PANELWRIGHT_CORPUS ? resolve(process.env.PANELWRIGHT_CORPUS) : undefined;

if (corpus && !existsSync(join(corpus, 'lm', 'controls.csv'))) {
  throw new Error(`PANELWRIGHT_CORPUS is ${corpus}, which is not the corpus folder.`);
}
