import { mkdirSync, writeFileSync } from 'node:fs';
import { catalog } from '$lib/catalog';
import { generatedFiles } from './generate/files';

for (const [path, text] of generatedFiles(catalog)) {
  const file = new URL(`../${path}`, import.meta.url);
  mkdirSync(new URL('.', file), { recursive: true });
  writeFileSync(file, text);
  console.log(`Wrote ${path}`);
}
