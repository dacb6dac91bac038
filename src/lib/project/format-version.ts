import type { Table } from '$lib/formats/toml/document';
import { TomlError } from '$lib/formats/toml/errors';
import { valueOf } from '$lib/formats/toml/leaves';
import type { FieldSpec } from '$lib/model/fields';
import { showValue } from '$lib/model/value';

export const FORMAT = 1;

export const FORMAT_FIELD: FieldSpec = {
  key: 'format',
  label: 'Format',
  help: 'The version of the file format. A newer one is refused.',
  type: 'integer',
  min: 1,
  max: FORMAT,
  default: 1,
};

export function refuseNewerFormat(root: Table): void {
  const entry = root.entries.get('format');
  const format = entry ? valueOf(entry, 'integer') : FORMAT;
  if (format === FORMAT || !entry?.at) return;
  if (typeof format === 'number' && format > FORMAT) {
    const message = `The file has format ${format}, and this Panelwright reads format ${FORMAT}.`;
    throw new TomlError(message, 'Update Panelwright.', entry.at, 'newer-format');
  }
  throw new TomlError(
    `format is ${showValue(format)}, which is no version.`,
    `Write format = ${FORMAT}.`,
    entry.at,
    'wrong-type',
  );
}
