import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { tempFolder } from '../../../tests/support/cli';
import { DiskFolder } from './folder';

vi.mock('node:fs', { spy: true });
afterEach(() => vi.mocked(fs.renameSync).mockReset());

const held = () => {
  throw Object.assign(new Error('held'), { code: 'EPERM' });
};
const write = (dir: string) => new DiskFolder(dir).write(new Map([['a.toml', new TextEncoder().encode('new')]]));

test('a file that another program holds for a moment is replaced once it lets go', () => {
  const dir = tempFolder({ 'a.toml': 'old' });
  vi.mocked(fs.renameSync).mockImplementationOnce(held).mockImplementationOnce(held);
  write(dir);
  expect(fs.readFileSync(join(dir, 'a.toml'), 'utf8')).toBe('new');
});

test('a file that stays held is left as it was, with a sentence and no draft beside it', () => {
  const dir = tempFolder({ 'a.toml': 'old' });
  vi.mocked(fs.renameSync).mockImplementation(held);
  expect(() => write(dir)).toThrow('Cannot replace a.toml: permission is denied, or another program has it open.');
  expect([fs.readdirSync(dir), fs.readFileSync(join(dir, 'a.toml'), 'utf8')]).toEqual([['a.toml'], 'old']);
});
