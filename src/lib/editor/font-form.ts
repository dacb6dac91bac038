import { fontFault } from '$lib/model/checks/fonts';
import { FONT_FIELDS } from '$lib/model/font-fields';
import type { Textures } from '$lib/model/textures';
import { asText, type Fields, type Value } from '$lib/model/value';
import { parseField, textOf } from './field-text';

/** What is typed for each of a font's keys. */
export type FontForm = Record<string, string>;

export function formOf(fields: Fields): FontForm {
  return Object.fromEntries(FONT_FIELDS.map((spec) => [spec.key, textOf(spec, fields.get(spec.key))]));
}

/** The fields that are sound, and why the font cannot be saved or is doubtful. */
export function readForm(form: FontForm, textures: Textures): { fields: Fields; error?: string; warning?: string } {
  const fields = new Map<string, Value>();
  const faults: string[] = [];
  for (const spec of FONT_FIELDS) {
    const typed = form[spec.key] ?? '';
    // A space is a character like any other, also at either end.
    const parsed = spec.key === 'characters' && typed !== '' ? { value: typed } : parseField(spec, typed);
    if ('fault' in parsed)
      faults.push(`${spec.row ? `${spec.row} ${spec.label.toLowerCase()}` : spec.label}: ${parsed.fault}`);
    else if (parsed.value !== undefined) fields.set(spec.key, parsed.value);
  }
  if (faults.length > 0) return { fields, error: faults[0] };
  const fault = fontFault(fields, textures.find(asText(fields.get('texture'))));
  return { fields, ...(fault && { [fault.severity ?? 'error']: `The font ${fault.message} ${fault.remedy}` }) };
}

/** An upload never replaces a file, and other revisions may still use the former sheet. */
export function freeSheetName(font: string, textures: Textures): string {
  const stem = `font_${font.toLowerCase().replace(/[^a-z0-9]+/g, '_')}`;
  let name = `${stem}.png`;
  for (let number = 2; textures.find(name); number++) name = `${stem}_${number}.png`;
  return name;
}
