import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readMissions } from '$lib/import/source/missions';
import { SourceTree } from '$lib/import/source/tree';
import { ProjectError } from '$lib/project/folder';
import { expect, test } from 'vitest';
import { runImport } from '../import/support';
import { tempFolder } from '../support/cli';
import { CODE, layOutNassp, MISSIONS } from '../support/nassp';
import { BOTH, fuzz } from './fuzz';
import { asFile, mutateText } from './mutations';
import { expectLocated } from './outcomes';

const CONFIGURATION = `${MISSIONS}/Apollo 15.cfg`;

test('each setting of a mission file has its line', async () => {
  const dir = layOutNassp(tempFolder());
  const sample = `; Für J-Missionen\r\n${readFileSync(join(dir, CONFIGURATION), 'utf8')}`;
  const tree = new SourceTree(dir);
  const count = await fuzz(
    2,
    (dice) => asFile(dice, mutateText(dice, sample)),
    (bytes) => {
      writeFileSync(join(dir, CONFIGURATION), bytes);
      const { settings } = readMissions(tree)[1];
      for (const { text, at } of settings.values()) expectLocated({ line: at.line, message: text }, bytes);
      return settings.has('rover');
    },
  );
  expect(count).toEqual(BOTH);
});

test('an import of damaged source gives a project, or a sentence', async () => {
  const [dir, out] = [layOutNassp(tempFolder()), tempFolder()];
  const sources = readdirSync(join(dir, CODE), { recursive: true, encoding: 'utf8' })
    .filter((path) => /^src_(lm|sys|aux).*\.\w+$/.test(path))
    .map((path) => join(CODE, path))
    .sort();
  const paths = [...sources, CONFIGURATION, ...sources.map(() => `${CODE}/src_lm/lempanel.cpp`)];
  const texts = new Map(paths.map((path) => [path, readFileSync(join(dir, path), 'utf8')]));
  const count = await fuzz(
    0.12,
    (dice) => {
      const path = dice.pick(paths);
      return [path, mutateText(dice, texts.get(path) ?? '')];
    },
    async ([path, text]) => {
      writeFileSync(join(dir, path), text);
      try {
        const { revisions } = await runImport(dir, join(out, 'project'));
        expect(revisions).toContain('LM/LM5');
        return true;
      } catch (error) {
        if (!(error instanceof ProjectError)) throw error;
        expect(error.message).toMatch(/\.(cpp|h|rc|cfg)\b/);
        return false;
      } finally {
        writeFileSync(join(dir, path), texts.get(path) ?? '');
        rmSync(join(out, 'project'), { recursive: true, force: true });
      }
    },
  );
  expect(count.taken).toBeGreaterThan(0);
});
