import type { Catalog } from '$lib/model/catalog';
import type { Clip, Clipping } from '$lib/model/edits/clipping';
import { DEFINITION_KEYS, DEFINITION_TYPES } from '$lib/model/ids';
import { isBelow, splitKey } from '$lib/model/keys';
import { asText, asTexts, type Value } from '$lib/model/value';
import { parseDocument, tableAt, tablesAt, type Entry, type Table } from './document';
import { TomlError } from './errors';
import { leavesOf, valueOf } from './leaves';
import { inFieldOrder, numberRules } from './rules';
import { spell, spellKey } from './spelling';
import { printValue } from './syntax';

const DERIVED = 'derived';
const ARRAYS = ['objects', 'areas'];
const TOP = { line: 1, column: 1 };

function sectionText(catalog: Catalog, { type, name, fields, derived }: Clip, header: string): string {
  const specs = catalog.possibleFields(type);
  const ruleOf = numberRules(specs);
  const named: [string, Value][] = type === 'object' ? [['name', name]] : [];
  const all = inFieldOrder(new Map([...named, ...fields, ...derived]), specs);
  if (derived.size > 0) all.set(DERIVED, [...derived.keys()]);
  const lines = [...all].map(
    ([key, value]) => `${spellKey(splitKey(key))} = ${printValue(spell(value, ruleOf(key)), '\n')}\n`,
  );
  return `${header}\n${lines.join('')}`;
}

/** The clipping as a root's file would have it. */
export function writeClipping(catalog: Catalog, clipping: Clipping): string {
  const arrayOf = ({ fields, derived }: Clip): string =>
    fields.has('texture') || derived.has('texture') ? 'objects' : 'areas';
  const placements = ARRAYS.flatMap((key) =>
    clipping
      .filter((clip) => clip.type === 'object' && arrayOf(clip) === key)
      .map((clip) => sectionText(catalog, clip, `[[panels.${key}]]`)),
  );
  const definitions = DEFINITION_TYPES.flatMap((type) =>
    clipping
      .filter((clip) => clip.type === type)
      .map((clip) => sectionText(catalog, clip, `[${spellKey([DEFINITION_KEYS[type], clip.name])}]`)),
  );
  return [...placements, ...definitions].join('\n');
}

interface Found {
  readonly type: Clip['type'];
  /** The table with the fields. An entry may have none. */
  readonly table?: Table;
  readonly name?: string;
  /** What tells the panels of the text apart. */
  readonly panel?: unknown;
  readonly at: Entry['at'];
}

function refuse(at: Entry['at'], message: string, remedy: string): never {
  throw new TomlError(message, remedy, at ?? TOP, 'wrong-type');
}

function arrayIn(table: Table, key: string, header: string): readonly Table[] {
  const entry = table.entries.get(key);
  if (entry?.type === 'table')
    refuse(entry.at, `${key} is not an array of tables.`, `Begin each with [[${header}]], in double brackets.`);
  return tablesAt(table, key);
}

function placementsIn(root: Table): Found[] {
  // A piece from the middle of a file has no [[panels]] above it, and may have lost its first header too.
  const implied = tableAt(root, ['panels']);
  const headless = root.entries.has('name') && root.entries.has('pos2d') ? [root] : [];
  const listed = (implied ? [implied] : tablesAt(root, 'panels')).flatMap((panel) =>
    ARRAYS.flatMap((key) => arrayIn(panel, key, `panels.${key}`)).map((table) => ({ table, panel })),
  );
  return [...headless.map((table) => ({ table, panel: listed[0]?.panel })), ...listed].map((found) => ({
    ...found,
    type: 'object',
    at: found.table.at,
  }));
}

function definitionsIn(root: Table): Found[] {
  return DEFINITION_TYPES.flatMap((type) => {
    const key = DEFINITION_KEYS[type];
    const group = root.entries.get(key);
    const entries: [string, Entry][] = group?.type === 'table' ? [...group.entries] : group ? [['', group]] : [];
    return entries.map(([name, table]): Found => {
      if (table.type !== 'table')
        refuse(table.at, `This is not a named ${type}.`, `Begin each with [${key}.NAME], in single brackets.`);
      return { type, name, table, at: table.at };
    });
  });
}

function additionsIn(root: Table): Found[] {
  return arrayIn(root, 'add', 'add').flatMap((entry): Found[] => {
    const textAt = (key: string): string | undefined => {
      const found = entry.entries.get(key);
      return asText(found && valueOf(found));
    };
    const type = (['object', ...DEFINITION_TYPES] as const).find((key) => textAt(key) !== undefined);
    if (type)
      return [{ type, name: textAt(type), panel: textAt('panel'), table: tableAt(entry, ['set']), at: entry.at }];
    if (textAt('panel') !== undefined) return [];
    return refuse(entry.at, 'The entry does not say what it adds.', 'Give it object, control, template or system.');
  });
}

function clipFrom(catalog: Catalog, { type, table, name }: Found): Clip {
  const others = table?.parent ? [] : ['panels', 'add', 'change', 'remove', ...Object.values(DEFINITION_KEYS)];
  const fields = table ? leavesOf(table, numberRules(catalog.possibleFields(type)), others) : new Map<string, Value>();
  const listed = asTexts(fields.get(DERIVED));
  const derived = new Map([...fields].filter(([key]) => listed.some((each) => each === key || isBelow(key, each))));
  const own = name ?? asText(fields.get('name'));
  for (const key of ['name', DERIVED, ...derived.keys()]) fields.delete(key);
  return { type, name: own?.trim() ? own : 'Unnamed_01', fields, derived };
}

export interface ReadClipping {
  readonly clipping: Clipping;
  /** What the text also holds, and paste does not take. */
  readonly leftOut: readonly string[];
}

/** Nothing if the text is no TOML at all. Throws a `TomlError` if it is, and cannot be pasted. */
export function readClipping(catalog: Catalog, pasted: string): ReadClipping | undefined {
  // Forums and chats put fences around code. Their lines stay, so that a message counts as the person does.
  const text = pasted.replace(/\r(?!\n)/g, '\n').replace(/^(\s*)```\w*|```\s*$/g, '$1');
  if (!/^[ \t\uFEFF]*(\[+[ \t]*[A-Za-z]|[\w.]+[ \t]*=)/m.test(text)) return undefined;
  const { root } = parseDocument(text);
  const found = [...placementsIn(root), ...definitionsIn(root), ...additionsIn(root)];
  const objects = found.filter(({ type }) => type === 'object');
  const stranger = objects.find(({ panel }) => panel !== objects[0]?.panel);
  if (stranger) refuse(stranger.at, 'This object is on a second panel.', 'Copy the objects of one panel at a time.');

  const edits = ['change', 'remove'].filter((key) => root.entries.has(key));
  if (found.length === 0) {
    refuse(
      (root.entries.get(edits[0] ?? '') ?? [...root.entries.values()][0])?.at,
      edits[0] ? `A [[${edits[0]}]] entry holds no whole object.` : 'The text holds no object and no definition.',
      'Copy from a [[panels.objects]], [[panels.areas]], [controls.NAME] or [[add]] line on.',
    );
  }
  const hasPanel =
    tablesAt(root, 'panels').some(({ entries }) => entries.has('name')) ||
    tablesAt(root, 'add').some(({ entries }) => entries.has('panel') && !entries.has('object'));
  return {
    clipping: found.map((each) => clipFrom(catalog, each)),
    leftOut: [...(hasPanel ? ['the panel’s own keys'] : []), ...edits.map((key) => `the [[${key}]] entries`)],
  };
}
