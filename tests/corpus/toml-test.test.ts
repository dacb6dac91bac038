import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseDocument } from '$lib/formats/toml/document';
import { decodeToml } from '$lib/formats/toml/errors';
import { parseSyntax } from '$lib/formats/toml/parse';
import { print } from '$lib/formats/toml/syntax';
import { Source } from '$lib/project/sources';
import { describe, expect, it } from 'vitest';
import { corpus } from '../support/corpus';

function casesIn(group: string): [string, Buffer][] {
  if (!corpus) return [];
  const folder = join(corpus, 'toml-test', group);
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.toml'));
  return names.map((name) => [name, readFileSync(join(folder, name))]);
}

describe.skipIf(!corpus)('toml-test', () => {
  const [valid, invalid] = [casesIn('valid'), casesIn('invalid')];

  it('has all its cases', () => {
    expect([valid.length, invalid.length]).toEqual([210, 499]);
  });

  it.each(valid)('valid/%s prints back byte for byte', (_, bytes) => {
    expect(Buffer.from(print(parseDocument(decodeToml(bytes)).syntax))).toEqual(bytes);
    expect(parseSyntax(decodeToml(bytes), 0)).toEqual(parseSyntax(decodeToml(bytes)));
  });

  it.each(invalid)('invalid/%s is a syntax error on one of its lines', (name, bytes) => {
    const { fault } = new Source(name, bytes);
    expect(fault?.code).toBe('toml-syntax');
    expect(fault?.at.line).toBeGreaterThanOrEqual(1);
    expect(fault?.at.line).toBeLessThanOrEqual(bytes.toString('latin1').split('\n').length);
    expect(() => parseSyntax(decodeToml(bytes), 0)).toThrow();
    expect(fault?.at.column).toBeGreaterThanOrEqual(1);
  });
});
