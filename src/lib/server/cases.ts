import { readCase } from '$lib/formats/toml/case-file';
import { parseDocument } from '$lib/formats/toml/document';
import { TomlError } from '$lib/formats/toml/errors';
import type { SavedCase } from '$lib/model/case';
import { foldPath } from '$lib/model/textures';
import { joinPath } from '$lib/project/folder';
import type { Project } from '$lib/project/project';
import { Refusal } from './refusal';

const FOLDER = 'cases';
const MAX_STEM_LENGTH = 80;
/** Windows takes these for devices, whatever their ending. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

function stemOf(name: string): string {
  const words =
    name
      .normalize('NFC')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  const stem = [...words.join('-')].slice(0, MAX_STEM_LENGTH).join('');
  if (stem === '') throw new Refusal(422, 'The name needs a letter or a digit.');
  return DEVICE.test(stem) ? `${stem}-case` : stem;
}

/** Cases are not part of the shared document, so this writes at once. It never replaces one unasked. */
export function saveCase({ folder, settings }: Project, name: string, text: string, replace: boolean): SavedCase {
  try {
    readCase(parseDocument(text).root);
  } catch (error) {
    throw error instanceof TomlError ? new Refusal(422, `${error.message} ${error.remedy}`) : error;
  }
  const wanted = `${FOLDER}/${stemOf(name)}.test.toml`;
  const present = folder.list(settings.panelRoot).find((file) => foldPath(file) === foldPath(wanted));
  const path = joinPath(settings.panelRoot, present ?? wanted);
  const isWritten = replace || present === undefined;
  if (isWritten) folder.write(new Map([[path, new TextEncoder().encode(text)]]));
  return { path, isWritten };
}
