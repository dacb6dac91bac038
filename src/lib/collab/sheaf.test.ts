import { expect, test } from 'vitest';
import { bindSheaf, readSheaf } from './sheaf';

test('every stored value comes back as it was, also those that JSON lacks', () => {
  const values = [1.5, NaN, -Infinity, -0, 'NaN', false, [[Infinity, 2], []], { toml: '1.0' }, { unset: true }];
  const changes = [...values, { other: null }, { other: [NaN] }].map((value, index) => ({
    revision: 'r1',
    entity: index < 5 ? 'o1' : '__proto__',
    field: String(20 - index),
    value,
  }));
  expect(readSheaf(bindSheaf(changes))).toStrictEqual(changes);
  const [first, second, ...rest] = changes;
  const later = [
    { ...first, value: undefined },
    { ...second, value: 2 },
  ];
  expect(readSheaf(bindSheaf([...changes, ...later]))).toStrictEqual([later[1], ...rest]);
});
