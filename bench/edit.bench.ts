// One nudge of an object in a root that 20 revisions extend: all that the main thread does from the key until it is
// checked, drawn and saved. The whole panel is in view.
import { setTimeout as sleep } from 'node:timers/promises';
import { withField, withLoaded } from './browser/field';
import { TENFOLD, USUAL } from './support/cockpit';
import { median, type Benchmark } from './support/report';

const REVISIONS = 20;
const EDITS = 31;
/** Long enough for the server's status to arrive, which is part of an edit's cost. */
const PAUSE_MS = 700;

function editMs(objects: number): Promise<number> {
  return withField({ objects, revisions: REVISIONS }, (ours) =>
    withLoaded(ours, async (tab) => {
      const { page } = tab;
      await ours.select(tab, [1]);
      const x = page.getByLabel('Position X', { exact: true });
      const before = Number(await x.inputValue());
      await tab.rest();
      const times: number[] = [];
      for (let edit = 0; edit < EDITS; edit++) {
        const start = await tab.busyMs();
        await page.keyboard.press(edit % 2 ? 'ArrowRight' : 'ArrowLeft');
        await sleep(PAUSE_MS);
        times.push((await tab.busyMs()) - start);
      }
      if (Number(await x.inputValue()) !== before - 1) throw new Error('The keys did not move the object.');
      return median(times);
    }),
  );
}

const benchmark: Benchmark = async (report) => {
  const [theirs, ours] = [await editMs(USUAL), await editMs(TENFOLD)];
  report({
    work: 'One edit under 20 revisions, 15,000 objects',
    unit: 'ms',
    ours,
    against: '1,500',
    theirs,
    atMost: 2,
  });
};

export default benchmark;
