import { splitKey } from '$lib/model/keys';
import { isList, isLiteral, type Fields, type Value } from '$lib/model/value';
import { parse } from 'smol-toml';

export type Plain = Record<string, unknown>;

function plainValue(value: Value): unknown {
  if (isList(value)) return value.map(plainValue);
  if (!isLiteral(value)) return value;
  const parsed = parse(`value = ${value.toml}`, { integersAsBigInt: 'asNeeded' }).value;
  return JSON.parse(JSON.stringify(parsed, (_, item: unknown) => (typeof item === 'bigint' ? Number(item) : item)));
}

/** Fields as nested objects, the way a TOML parser would give them, ready for JSON. */
export function nest(fields: Fields): Plain {
  // Without a prototype, a key called `__proto__` is a key like any other.
  const root = Object.create(null) as Plain;
  for (const [key, value] of fields) {
    const path = splitKey(key);
    const name = path.pop() ?? '';
    const parent = path.reduce((table, part) => {
      if (typeof table[part] !== 'object' || Array.isArray(table[part])) table[part] = Object.create(null);
      return table[part] as Plain;
    }, root);
    parent[name] = plainValue(value);
  }
  return root;
}
