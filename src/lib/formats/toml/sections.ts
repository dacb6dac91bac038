import type { Table, TomlDocument } from './document';
import { respellKey, spellKey } from './spelling';
import type { Section } from './syntax';

export function isWithin(table: Table | undefined, ancestor: Table): boolean {
  return table !== undefined && (table === ancestor || isWithin(table.parent, ancestor));
}

export function sectionOf(table: Table | undefined): Section | undefined {
  return table?.holder?.type === 'section' ? table.holder : undefined;
}

export function eolOf(text: string | undefined): string | undefined {
  return /\r?\n$/.exec(text ?? '')?.[0];
}

export function indentOf(lead: string): string {
  return /[ \t]*$/.exec(lead)?.[0] ?? '';
}

function keysOf(table: Table): string[] {
  return table.parent ? [...keysOf(table.parent), table.key] : [];
}

/** The index of a table's first section, its sub-tables' included, or -1. */
export function firstSectionIndex({ syntax, tableOf }: TomlDocument, table: Table): number {
  return syntax.sections.findIndex((section) => isWithin(tableOf.get(section), table));
}

export function afterSectionsIndex({ syntax, tableOf }: TomlDocument, table: Table): number {
  return syntax.sections.findLastIndex((section) => isWithin(tableOf.get(section), table)) + 1;
}

function isFirstText({ syntax }: TomlDocument, index: number): boolean {
  return index === 1 && syntax.sections[0].pairs.length === 0;
}

/** Gives a table a header at `index`, laid out like the section `like`. */
export function insertSection(
  document: TomlDocument,
  table: Table,
  isArray: boolean,
  index: number,
  like?: Section,
): Section {
  const { syntax } = document;
  const above = syntax.sections[index - 1];
  const eol = eolOf(above?.pairs.at(-1)?.trail ?? above?.close) ?? syntax.eol;
  const likeIsFirst = like !== undefined && isFirstText(document, document.syntax.sections.indexOf(like));
  const separator = like && !likeIsFirst ? (/^([ \t]*\r?\n)*/.exec(like.gap)?.[0] ?? '') : eol;
  const padding = /[ \t]*$/.exec(like?.open ?? '')?.[0] ?? '';
  const keys = keysOf(table);
  const section: Section = {
    type: 'section',
    gap: separator,
    comment: '',
    open: (/^[ \t]*/.exec(like?.open ?? '')?.[0] ?? '') + (isArray ? '[[' : '[') + padding,
    keyText: spellKey(keys),
    keys,
    close: padding + (isArray ? ']]' : ']') + eol,
    isArray,
    pairs: [],
    tail: '',
  };

  if (isFirstText(document, index)) {
    // The comments that open the file stay at its top.
    const next = syntax.sections[index];
    if (next) [section.gap, next.gap] = [next.gap, separator];
    else [section.gap, syntax.end] = [syntax.end.trim() === '' ? '' : syntax.end + eol, ''];
  }
  syntax.sections.splice(index, 0, section);
  document.tableOf.set(section, table);
  Object.assign(table, { form: 'header', holder: section });
  return section;
}

/** Takes a section out with its own comments. Comments that stand apart above it stay. */
export function removeSection(document: TomlDocument, section: Section): void {
  const { syntax } = document;
  const index = syntax.sections.indexOf(section);
  if (index < 1) return;
  const opensFile = isFirstText(document, index);
  syntax.sections.splice(index, 1);
  if (!opensFile && !section.gap.includes('#')) return;
  const next = syntax.sections[index];
  const joined = (following: string): string => section.gap + following.replace(/^([ \t]*\r?\n)+/, '');
  if (next) next.gap = joined(next.gap);
  else syntax.end = joined(syntax.end);
}

/** Moves a new table, which has only its header so far, to just above another that has a header too. */
export function moveAbove(document: TomlDocument, table: Table, other: Table): void {
  const [section, model] = [sectionOf(table), sectionOf(other)];
  if (!section || !model) return;
  removeSection(document, section);
  insertSection(document, table, false, firstSectionIndex(document, other), model);
}

/** A table that returns to its place takes back the comments that stood apart above it, and that its successor kept. */
export function reclaimGap({ syntax }: TomlDocument, former: Table, table: Table): void {
  const [gap, section] = [sectionOf(former)?.gap, sectionOf(table)];
  if (!section || !gap?.includes('#')) return;
  const heir = syntax.sections.slice(syntax.sections.indexOf(section) + 1).find((later) => later.gap.includes('#'));
  if (heir?.gap.startsWith(gap)) [section.gap, heir.gap] = [gap, section.gap + heir.gap.slice(gap.length)];
}

/** Rewrites the headers of a table and its sub-tables after its key has changed. */
export function respellHeaders({ tableOf }: TomlDocument, table: Table): void {
  for (const [section, owner] of tableOf) {
    if (!isWithin(owner, table)) continue;
    section.keys = keysOf(owner);
    section.keyText = respellKey(section.keyText, keysOf(table).length - 1, table.key);
  }
}
