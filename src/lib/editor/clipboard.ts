import { readClipping, writeClipping, type ReadClipping } from '$lib/formats/toml/clipping';
import { TomlError } from '$lib/formats/toml/errors';
import { clip } from '$lib/model/edits/clipping';
import { cutOf, pasteCut, type Cut } from '$lib/model/edits/cut';
import { paste } from '$lib/model/edits/paste';
import { removeEntities } from '$lib/model/edits/remove';
import type { Entity } from '$lib/model/entity';
import { textureFieldsOf } from '$lib/model/placement';
import { counted, listed } from '$lib/model/words';
import { addCopies } from './copying';
import type { Editor } from './editor.svelte';
import { STOCK_ITEMS } from './palette';

/** The clipboard carries only text, so what makes a paste a move is kept where every tab finds it. */
const CUT_KEY = 'panelwright.cut.v1';

interface KeptCut extends Cut {
  readonly text: string;
}

/** Stands in where the browser stores nothing, or not that much. */
let unstored: KeptCut | undefined;

function keepCut(cut: KeptCut | undefined): void {
  unstored = cut;
  try {
    localStorage.removeItem(CUT_KEY);
    if (cut) localStorage.setItem(CUT_KEY, JSON.stringify(cut));
    unstored = undefined;
  } catch {
    // Then the move works in this tab alone.
  }
}

function cutWith(text: string): Cut | undefined {
  try {
    const cut = unstored ?? (JSON.parse(localStorage.getItem(CUT_KEY) ?? 'null') as KeptCut | null);
    // Windows changes the line ends of what passes through its clipboard.
    return cut?.text === text.replaceAll('\r\n', '\n') ? cut : undefined;
  } catch {
    return undefined;
  }
}

export function selectionText({ model, view, selectedIds }: Editor): string {
  return writeClipping(model.catalog, clip(view, selectedIds));
}

/** The second half of a copy or a cut, once `text` is on the clipboard. */
export function afterCopying(editor: Editor, text: string, cuts: boolean): void {
  keepCut(undefined);
  if (!cuts) return;
  const ids = editor.selectedIds;
  const objects = editor.selection.filter(({ type }) => type === 'object').map(({ id }) => id);
  editor.perform('Cut', (model, revision) => {
    const removal = removeEntities(model, revision, ids);
    if (objects.length > 0) keepCut({ ...cutOf(model, revision, objects, removal), text });
    return removal;
  });
}

function read(editor: Editor, text: string): ReadClipping | undefined {
  try {
    const found = readClipping(editor.model.catalog, text);
    if (!found) editor.complain('Nothing was pasted: the clipboard holds no objects and no TOML.');
    return found;
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const message = error.message.replace('The file', 'The text');
    editor.complain(`Nothing was pasted. Line ${error.at.line}, column ${error.at.column}: ${message} ${error.remedy}`);
    return undefined;
  }
}

/** Adds those that the palette has, and returns the others. */
async function missingTextures(editor: Editor, objects: readonly Entity[]): Promise<string[]> {
  const named = new Set(objects.flatMap(textureFieldsOf).map(([, name]) => name));
  const missing: string[] = [];
  for (const name of [...named].filter((each) => !editor.textures.find(each))) {
    const isStock = STOCK_ITEMS.some(({ placement }) => Object.values(placement).includes(name));
    if (isStock) await editor.api.addStockTexture(name).catch(() => missing.push(name));
    else missing.push(name);
  }
  return missing;
}

export async function pasteText(editor: Editor, text: string): Promise<void> {
  const found = read(editor, text);
  if (!found) return;
  const { clipping, leftOut } = found;
  const cut = cutWith(text);
  const isHere = cut && editor.revisions.has(cut.revision);
  const added = addCopies(editor, 'Paste', (model, to) =>
    isHere ? pasteCut(model, to, clipping, cut) : paste(model, to, clipping),
  );
  if (!added) return;
  if (isHere) keepCut(undefined);
  editor.notice = undefined;

  const missing = await missingTextures(editor, added);
  const what = added.length > 0 ? counted(added.length, 'object') : 'the definitions';
  const without = leftOut.length > 0 ? `, without ${listed(leftOut)}` : '';
  const lack = missing.length > 0 ? ` This project lacks ${listed(missing)}; drop the files on the canvas.` : '';
  if (without || lack || added.length === 0) editor.tell(`Pasted ${what}${without}.${lack}`);
}
