import { expect, test } from 'vitest';
import { cppComment, cppIdentifier, cppIdentifiers, cppString } from './cpp-text';

test.each([
  ['EngineArm', 'EngineArm'],
  ['switch', 'switch_'],
  ['near', 'near_'],
  ['IN', 'IN_'],
  ['28 V bus', 'n28_V_bus'],
  ['Arrêt', 'Arret'],
  ['Жук', 'u0416u0443u043A'],
  ['O₂ / H₂', 'O2_H2'],
  ['__Reserved__name', 'Reserved_name'],
  ['?!', 'unnamed'],
])('%s is the identifier %s', (name, identifier) => {
  expect(cppIdentifier(name)).toBe(identifier);
});

test('names that collide are numbered, and one that needs no escaping keeps its own', () => {
  expect(cppIdentifiers(['A B', 'A-B', 'A_B', 'A_B_2', 'A_B', 'min', 'min '])).toEqual([
    ...['A_B_3', 'A_B_4', 'A_B', 'A_B_2', 'A_B_5'],
    ...['min_', 'min_2'],
  ]);
});

test('a string is ASCII, and has no trigraph', () => {
  expect(cppString('"é1\\\n???/')).toBe(String.raw`"\"\303\2511\\\n?\?\?/"`);
});

test('a comment stays on its line, and neither opens nor closes another', () => {
  expect(cppComment('a\n*/ /*/ ???/ é\\ ')).toBe('// a<U+000A>* / / * / ? ? ?/ <U+00E9><U+005C>');
});
