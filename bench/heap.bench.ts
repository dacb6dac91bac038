// The heap at 15,000 objects, once they are drawn and checked. Then ours again after a long day's work, in which
// 1,000 objects are each nudged ten times. The undo history is left in.
import type { Contender } from './browser/contender';
import { withField, withLoaded } from './browser/field';
import type { Tab } from './browser/tab';
import { TENFOLD } from './support/cockpit';
import type { Benchmark } from './support/report';

const VISITS = 50;
/** The engine compiles about 3 MB of code during the first edits, once. */
const WARM_UP = 2;
const OBJECTS_A_VISIT = 20;
const KEYS = ['ArrowLeft', 'ArrowUp', 'ArrowRight', 'ArrowDown', 'ArrowLeft'].flatMap((key) => [key, key]);

async function work(ours: Contender, tab: Tab, first: number, end: number): Promise<number> {
  const { page } = tab;
  for (let visit = first; visit < end; visit++) {
    for (let each = 0; each < OBJECTS_A_VISIT; each++) {
      await ours.select(tab, [Math.floor(1.5 * visit) * ours.scene.columns + 5 * each]);
      for (const key of KEYS) await page.keyboard.press(key);
    }
    for (const panel of ['Spare', 'Main']) {
      await page.getByRole('navigation', { name: 'Panels' }).getByText(panel).click();
      await page.waitForFunction(ours.isShown);
    }
  }
  await page.getByRole('button', { name: `Export (${end * OBJECTS_A_VISIT})` }).waitFor();
  await tab.rest(1000);
  return tab.heapMb();
}

const benchmark: Benchmark = (report) =>
  withField({ objects: TENFOLD, peers: ['excalidraw'] }, async (ours, peers) => {
    const [fresh = NaN, before = NaN, after = NaN] = await withLoaded(ours, async (tab) => [
      await tab.heapMb(),
      await work(ours, tab, 0, WARM_UP),
      await work(ours, tab, WARM_UP, WARM_UP + VISITS),
    ]);
    for (const peer of peers) {
      const theirs = await withLoaded(peer, (tab) => tab.heapMb());
      report({ work: 'Heap at 15,000 objects', unit: 'MB', ours: fresh, against: peer.name, theirs, atMost: 1 });
    }
    const worked = 'Heap after 10,000 more edits and 100 changes of panel';
    report({ work: worked, unit: 'MB', ours: after, against: 'after the first 400', theirs: before, atMost: 1.1 });
  });

export default benchmark;
