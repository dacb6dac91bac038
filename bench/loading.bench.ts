// From navigation, in a new browser, until the scene is drawn and a click on an object has selected it. The editors
// take turns. Our server has the project open already, and the peers' only has files to send.
import { gzipSync } from 'node:zlib';
import { boxOf, centreOf, confirmDrawn, type Contender } from './browser/contender';
import { withField, withTab } from './browser/field';
import { TENFOLD, USUAL } from './support/cockpit';
import { median, type Benchmark } from './support/report';

const RUNS = 5;

interface Load {
  readonly seconds: number;
  /** All the script that the page and its workers have fetched by then. */
  readonly scriptKb: number;
}

function loadOf(contender: Contender): Promise<Load> {
  return withTab(async (tab) => {
    const { page } = tab;
    const scripts = new Set<string>();
    page.on('request', (request) => /\.js$/.test(request.url()) && scripts.add(request.url()));
    await page.goto(contender.url, { waitUntil: 'commit' });
    await contender.appear(tab);
    const { scene } = contender;
    const target = centreOf(boxOf(scene, await contender.view(tab), Math.floor(scene.columns * 10.5)));
    do await tab.click(target);
    while ((await contender.selected(tab)) === 0);
    const seconds = await page.evaluate(
      () => new Promise<number>((resolve) => requestAnimationFrame(() => resolve(performance.now() / 1000))),
    );
    const fetched = [...scripts];
    await tab.rest();
    await confirmDrawn(contender, tab);
    const sizes = fetched.map(async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length / 1000);
    return { seconds, scriptKb: (await Promise.all(sizes)).reduce((sum, size) => sum + size) };
  });
}

async function compare(
  objects: number,
  peer: 'konva' | 'excalidraw',
): Promise<(key: keyof Load) => { ours: number; against: string; theirs: number }> {
  return withField({ objects, peers: [peer] }, async (ours, [other = ours]) => {
    const rounds: [Load, Load][] = [];
    for (let run = 0; run < RUNS; run++) rounds.push([await loadOf(ours), await loadOf(other)]);
    return (key) => ({
      ours: median(rounds.map(([own]) => own[key])),
      against: other.name,
      theirs: median(rounds.map(([, its]) => its[key])),
    });
  });
}

const benchmark: Benchmark = async (report) => {
  const usual = await compare(USUAL, 'excalidraw');
  report({ work: 'Script to open a panel, gzipped', unit: 'kB', ...usual('scriptKb'), atMost: 2 / 3 });
  report({ work: 'Open 1,500 objects', unit: 's', ...usual('seconds'), atMost: 1 });
  report({ work: 'Open 15,000 objects', unit: 's', ...(await compare(TENFOLD, 'konva'))('seconds'), atMost: 1.5 });
};

export default benchmark;
