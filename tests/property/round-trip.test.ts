import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EDITS } from './edits';
import { randomProject, textsOf } from './projects';
import { Session, type EditName } from './session';
import { HABITS } from './typist';

// To hunt for faults, try other seeds and more runs: PROPERTY_SEED=7 PROPERTY_RUNS=2000 npx vitest run tests/property
const seed = Number(process.env.PROPERTY_SEED ?? 1969);
const numRuns = Number(process.env.PROPERTY_RUNS ?? 80);

const dice = fc.noShrink(fc.noBias(fc.integer()));
const edit = fc.tuple(fc.noShrink(fc.noBias(fc.constantFrom(...(Object.keys(EDITS) as EditName[])))), dice);
const cases = fc.record({
  content: dice,
  rounds: fc.array(fc.array(edit, { minLength: 1, maxLength: 8 }), { minLength: 1, maxLength: 3 }),
  habits: fc.subarray([...HABITS]),
  missions: fc.integer({ min: 0, max: 3 }),
});

test('random edits to files in random styles read back, and leave the other lines alone', { timeout: 0 }, () => {
  const count = { rounds: 0, rewritten: 0, built: 0 };
  const property = fc.property(cases, ({ content, rounds, habits, missions }) => {
    const files = randomProject(content, habits, missions);
    const session = new Session(files);
    try {
      for (const edits of rounds) {
        for (const [name, choices] of edits) session.edit(name, choices);
        const changes = session.export()?.changes ?? [];
        count.rounds++;
        if (changes.some(({ after }) => !after?.generatedFrom)) count.rewritten++;
        if (changes.some(({ after }) => after?.generatedFrom)) count.built++;
      }
    } catch (cause) {
      const changed = Object.entries(textsOf(files))
        .filter(([path, text]) => session.folder.text(path) !== text)
        .map(([path, text]) => `--- ${path}\n${text}\n+++ ${path}\n${session.folder.text(path)}`);
      throw new Error([...session.log, ...changed].join('\n'), { cause });
    }
  });
  fc.assert(property, { seed, numRuns });

  // A generator whose cases are refused, or change nothing, would prove nothing.
  expect(count.rewritten / count.rounds).toBeGreaterThan(0.75);
  expect(count.built / count.rounds).toBeGreaterThan(0.4);
});
