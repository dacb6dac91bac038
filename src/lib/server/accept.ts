import { parseDocument } from '$lib/formats/toml/document';
import { decodeToml, TomlError } from '$lib/formats/toml/errors';
import type { Acceptance } from '$lib/model/accepted';
import { readAcceptances, withAcceptance } from '$lib/project/acceptances';
import type { Folder } from '$lib/project/folder';
import { SETTINGS_FILE } from '$lib/project/settings';
import { Refusal } from './refusal';

/** Adds an acceptance to the settings, which are not part of the shared document. */
export function acceptWarning(folder: Folder, acceptance: Acceptance): void {
  try {
    const text = withAcceptance(folder.stat(SETTINGS_FILE) ? decodeToml(folder.read(SETTINGS_FILE)) : '', acceptance);
    const added = readAcceptances(parseDocument(text).root).at(-1);
    if (added instanceof TomlError) throw added;
    folder.write(new Map([[SETTINGS_FILE, new TextEncoder().encode(text)]]));
  } catch (error) {
    throw error instanceof TomlError ? new Refusal(422, `${error.message} ${error.remedy}`) : error;
  }
}
