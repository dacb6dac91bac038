// From navigation, in a new browser, until the scene is drawn and a click on an object has selected it. The editors
// take turns. Our server has the project open already, and the peers' only has files to send.
import { gzipSync } from 'node:zlib';
import { boxOf, centreOf, confirmDrawn, type Contender } from './browser/contender';
import { withField, withTab } from './browser/field';
import type { Tab } from './browser/tab';
import { TENFOLD, USUAL } from './support/cockpit';
import { median, type Benchmark, type Comparison } from './support/report';

const RUNS = 5;

async function secondsToOpen(contender: Contender, tab: Tab): Promise<number> {
  const { scene, url } = contender;
  await tab.page.goto(url, { waitUntil: 'commit' });
  await tab.page.waitForFunction(contender.isShown);
  const target = centreOf(boxOf(scene, await contender.view(tab), Math.floor(scene.columns * 10.5)));
  do await tab.click(target);
  while ((await contender.selected(tab)) === 0);
  const ms = await tab.page.evaluate('new Promise(requestAnimationFrame).then(() => performance.now())');
  await tab.rest();
  await confirmDrawn(contender, tab);
  return Number(ms) / 1000;
}

/** What is asked for once the scene is shown is refused, so the click proves that it is not needed. */
function scriptKb(contender: Contender, refusesLater: boolean): Promise<number> {
  return withTab(async (tab) => {
    const sizes = new Map<string, number>();
    await tab.page.route(/\.js$/, async (route) => {
      if (refusesLater && (await tab.page.evaluate(contender.isShown))) return route.abort();
      const response = await route.fetch();
      sizes.set(response.url(), gzipSync(await response.body()).length / 1000);
      return route.fulfill({ response });
    });
    await secondsToOpen(contender, tab);
    await tab.rest(1000);
    return [...sizes.values()].reduce((sum, size) => sum + size);
    // Requests that go through a service worker cannot be seen.
  }, 'block');
}

async function race(ours: Contender, peer: Contender): Promise<Omit<Comparison, 'work' | 'atMost'>> {
  const [own, theirs]: [number[], number[]] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    own.push(await withTab((tab) => secondsToOpen(ours, tab)));
    theirs.push(await withTab((tab) => secondsToOpen(peer, tab)));
  }
  return { unit: 's', ours: median(own), against: peer.name, theirs: median(theirs) };
}

const benchmark: Benchmark = async (report) => {
  await withField({ objects: USUAL, peers: ['excalidraw'] }, async (ours, peers) => {
    for (const peer of peers) {
      const sizes = { ours: await scriptKb(ours, true), against: peer.name, theirs: await scriptKb(peer, true) };
      report({ work: 'Script to open a panel, gzipped', unit: 'kB', ...sizes, atMost: 2 / 3 });
      for (const each of [ours, peer])
        console.error(`${each.name} fetches ${(await scriptKb(each, false)).toFixed(0)} kB in all.`);
      report({ work: 'Open 1,500 objects', ...(await race(ours, peer)), atMost: 1 });
    }
  });
  await withField({ objects: TENFOLD, peers: ['konva'] }, async (ours, peers) => {
    for (const peer of peers) report({ work: 'Open 15,000 objects', ...(await race(ours, peer)), atMost: 1.5 });
  });
};

export default benchmark;
