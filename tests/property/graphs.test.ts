import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EDITS } from './edits';
import { GRAPH_EDITS } from './graph-edits';
import { randomProject, textsOf } from './projects';
import { Session, type EditName } from './session';

const seed = Number(process.env.PROPERTY_SEED ?? 1972);
const numRuns = Number(process.env.PROPERTY_RUNS ?? 60);

const dice = fc.noShrink(fc.noBias(fc.integer()));
const among = (edits: object) => fc.noShrink(fc.noBias(fc.constantFrom(...(Object.keys(edits) as EditName[]))));
const edit = fc.tuple(fc.oneof(among(EDITS), among(GRAPH_EDITS), among(GRAPH_EDITS)), dice);
const round = fc.record({
  edits: fc.array(edit, { minLength: 1, maxLength: 8 }),
  choice: fc.option(dice, { nil: undefined, freq: 2 }),
});
const cases = fc.record({
  content: dice,
  rounds: fc.array(round, { minLength: 1, maxLength: 3 }),
  missions: fc.integer({ min: 2, max: 6 }),
});

// What must hold is asserted by `Session`, after every edit and every export.
test(
  'on random revision graphs, edits reach only descendants, read back, and are built as they resolve',
  { timeout: 0 },
  () => {
    const count = { rounds: 0, written: 0, builtFromSeveral: 0 };
    const property = fc.property(cases, ({ content, rounds, missions }) => {
      const files = randomProject(content, [], missions, 'graph');
      const session = new Session(files);
      try {
        for (const { edits, choice } of rounds) {
          for (const [name, choices] of edits) session.edit(name, choices);
          if (choice !== undefined) session.exportSome(choice);
          const plan = session.export();
          count.rounds++;
          if (plan) count.written++;
          if (plan?.sound.some(({ parents, abstract }) => parents.length > 1 && !abstract)) count.builtFromSeveral++;
        }
      } catch (cause) {
        const texts = Object.entries(textsOf(files)).map(([path, text]) => `--- ${path}\n${text}`);
        throw new Error([...session.log, ...texts].join('\n'), { cause });
      }
    });
    fc.assert(property, { seed, numRuns });

    // A generator whose cases are refused, or never build a mission with several parents, would prove nothing.
    expect(count.written / count.rounds).toBeGreaterThan(0.75);
    expect(count.builtFromSeveral / count.rounds).toBeGreaterThan(0.3);
  },
);
