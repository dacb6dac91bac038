// The `[[accept]]` tables of the settings.
import { parseDocument, tablesAt, type Table } from '$lib/formats/toml/document';
import { TomlError } from '$lib/formats/toml/errors';
import { leavesOf } from '$lib/formats/toml/leaves';
import { print, type Position } from '$lib/formats/toml/syntax';
import { insertTable } from '$lib/formats/toml/tables';
import { updateTable } from '$lib/formats/toml/update';
import type { Acceptance } from '$lib/model/accepted';
import type { FieldSpec } from '$lib/model/fields';
import { DEFINITION_TYPES } from '$lib/model/ids';
import { didYouMean, PROBLEM_CODES } from '$lib/model/problems';
import { asText, type Value } from '$lib/model/value';

export const ACCEPT_KEY = 'accept';
const NAME_KEYS = ['object', 'panel', ...DEFINITION_TYPES, 'revision'] as const;

export const ACCEPT_FIELDS: readonly Omit<FieldSpec, 'label'>[] = [
  { key: 'code', help: 'The warning’s code.', type: 'text', required: 'always' },
  ...NAME_KEYS.map((key) => ({
    key,
    help: key === 'object' ? 'The object that it is about. It needs `panel`.' : `The ${key} that it is about.`,
    type: 'reference' as const,
  })),
  { key: 'reason', help: 'Why it is fine, for the next person.', type: 'text', required: 'always' },
];

export interface PlacedAcceptance extends Acceptance {
  readonly at: Position;
}

/** The acceptance, or why it accepts nothing. */
function readAcceptance(table: Table): PlacedAcceptance | TomlError {
  const at = table.at ?? { line: 1, column: 1 };
  const values = leavesOf(table, () => 'exact');
  const known = ACCEPT_FIELDS.map(({ key }) => key);
  const stranger = [...values.keys()].find((key) => !known.includes(key));
  const [code = '', reason = '', panel] = ['code', 'reason', 'panel'].map((key) => asText(values.get(key)));
  const type = NAME_KEYS.find((key) => asText(values.get(key)) !== undefined);
  const fault = (why: string, remedy: string): TomlError =>
    new TomlError(`This accepts nothing, because ${why}.`, remedy, at, 'bad-value');
  if (stranger)
    return fault(`the key ${stranger} is unknown`, `${didYouMean(stranger, known)}Correct or remove the key.`);
  if (!Object.hasOwn(PROBLEM_CODES, code))
    return fault(
      `"${code}" is no problem’s code`,
      `${didYouMean(code, Object.keys(PROBLEM_CODES))}Give the code that check prints.`,
    );
  if (reason.trim() === '') return fault('it gives no reason', 'Add reason = "…".');
  if (!type || (type === 'object' && panel === undefined))
    return fault(
      'it does not say what the warning is about',
      'Give panel; panel and object; or control, system or revision.',
    );
  return {
    code,
    reason,
    at,
    address: { type, name: asText(values.get(type)) ?? '', panel: type === 'object' ? panel : undefined },
  };
}

export function readAcceptances(root: Table): (PlacedAcceptance | TomlError)[] {
  const entry = root.entries.get(ACCEPT_KEY);
  const tables = tablesAt(root, ACCEPT_KEY);
  if (!entry || tables.length > 0) return tables.map(readAcceptance);
  const at = entry.at ?? { line: 1, column: 1 };
  return [new TomlError('accept is not a list of tables.', 'Write [[accept]] above each one.', at, 'wrong-type')];
}

/** The settings' text with one more at its end. */
export function withAcceptance(text: string, { code, address, reason }: Acceptance): string {
  const document = parseDocument(text);
  const like = tablesAt(document.root, ACCEPT_KEY).slice(-1);
  const table = insertTable(document, document.root, ACCEPT_KEY, tablesAt(document.root, ACCEPT_KEY).length, like[0]);
  const keys = new Map<string, Value>([['code', code]]);
  if (address.panel !== undefined) keys.set('panel', address.panel);
  keys.set(address.type, address.name).set('reason', reason);
  updateTable(document, table, new Map(), keys, { ruleOf: () => 'exact', like: [] });
  return print(document.syntax);
}
