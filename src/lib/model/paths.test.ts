import { expect, test } from 'vitest';
import { pathFault } from './paths';

test.each([
  ['LM/CON', 'reserves'],
  ['a'.repeat(121), 'at most 120'],
  ['LM/10?', 'does not allow "?"'],
  ['../LM10', 'dot or a space'],
  ['/LM10', 'nothing beside it'],
])('%s is refused for its own reason', (path, reason) => {
  expect(pathFault(path)).toContain(reason);
});

test('spaces and other scripts are fine', () => {
  expect(pathFault('Lunar module/Аполлон 15')).toBeUndefined();
});
