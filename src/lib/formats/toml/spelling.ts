import { isBareKey } from '$lib/model/keys';
import { isList, isLiteral, type Value } from '$lib/model/value';
import type { Scalar, ValueNode } from './syntax';

/**
 * What `30` and `30.0` mean for a key. For `number` and `integer` they are the same, and new text uses the one or the
 * other. For `exact` they differ, so the float is carried as a literal.
 */
export type NumberRule = 'number' | 'integer' | 'exact';

export function spellText(text: string): string {
  return JSON.stringify(text.toWellFormed()).replaceAll('\x7f', '\\u007f');
}

export function spellKey(path: readonly string[]): string {
  return path.map((name) => (isBareKey(name) ? name : spellText(name))).join('.');
}

/** A key's text with one of its parts renamed. Quotes stay where the author wrote them without need. */
export function respellKey(keyText: string, index: number, name: string): string {
  let count = 0;
  return keyText.replace(/"(?:[^"\\]|\\.)*"|'[^']*'|[\w-]+/g, (part) => {
    if (count++ !== index) return part;
    const likesQuotes = /^["'][\w-]+["']$/.test(part);
    return isBareKey(name) && !likesQuotes ? name : spellTextLike(name, part);
  });
}

function spellTextLike(text: string, like: string): string {
  const isLiteralString = like.startsWith("'") && !/['\p{Cc}\p{Cs}]/u.test(text);
  return isLiteralString ? `'${text}'` : spellText(text);
}

function spellInteger(value: number, like: string): string {
  const radix = { '0x': 16, '0o': 8, '0b': 2 }[like.slice(0, 2)];
  if (radix && value >= 0) {
    const digits = value.toString(radix);
    return like.slice(0, 2) + (/[a-f]/.test(like.slice(2)) ? digits : digits.toUpperCase());
  }
  return /^[-+]?[\d_]*_/.test(like) ? String(value).replace(/\B(?=(\d{3})+$)/g, '_') : String(value);
}

function spellNumber(value: number, rule: NumberRule, like: Scalar | undefined): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  const model = typeof like?.value === 'number' ? like : undefined;
  const wantsFloat =
    rule !== 'exact' &&
    (model ? model.isFloat && (rule === 'number' || Number.isInteger(model.value)) : rule === 'number');
  if (Number.isSafeInteger(value) && !wantsFloat) return spellInteger(value, model?.raw ?? '');
  const plain = String(value);
  if (plain.includes('e')) return plain;
  const [whole, fraction = ''] = plain.split('.');
  // Only zeros that someone typed say how many places they want.
  const places = /\.(\d*0)$/.exec(model?.raw ?? '')?.[1]?.length ?? 1;
  return `${whole}.${fraction.padEnd(places, '0')}`;
}

/** A node for a value, spelt as `like` is where that is possible. */
export function spell(value: Value, rule: NumberRule, like?: ValueNode): ValueNode {
  if (isList(value)) {
    const model = like?.type === 'list' ? like : undefined;
    const [first, second = first?.lead.includes('\n') ? first : undefined] = model?.items ?? [];
    const layout = (text: string): string => /\r?\n[ \t]*$/.exec(text)?.[0] ?? text;
    const items = value.map((item, index) => ({
      lead: layout((index === 0 ? first?.lead : second?.lead) ?? (index === 0 ? '' : ' ')),
      value: spell(item, rule, model ? first?.value : like),
      trail: '',
      remark: '',
    }));
    return {
      type: 'list',
      items,
      endsInComma: model?.endsInComma ?? false,
      tail: items.length > 0 ? layout(model?.tail ?? '') : '',
    };
  }
  const model = like?.type === 'scalar' ? like : undefined;
  let raw: string;
  if (isLiteral(value)) raw = value.toml;
  else if (typeof value === 'number') raw = spellNumber(value, rule, model);
  else if (typeof value === 'boolean') raw = String(value);
  else raw = spellTextLike(value, model?.raw ?? '');
  return { type: 'scalar', raw, value, isFloat: typeof value === 'number' && !/^0[xob]|^-?[\d_]+$/.test(raw) };
}
