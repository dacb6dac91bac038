// Drags, pans and zooms at 15,000 objects, all in view, in each editor in turn. Our time for a frame includes the
// grab, the drop and the checks. A peer's does not, and its runs are cut short, since 300 frames take it up to minutes.
import { setTimeout as sleep } from 'node:timers/promises';
import { boxOf, type Contender } from './browser/contender';
import { withField, withLoaded } from './browser/field';
import { dragOne, dragThousand, pan, recordFrames, zoom, type Frames, type Gesture } from './browser/gestures';
import type { Tab } from './browser/tab';
import { TENFOLD } from './support/cockpit';
import { median, percentile, type Benchmark, type Comparison } from './support/report';

const RUNS = 5;
const PEER_RUN_MS = 3000;
/** A peer that needs longer than this for a gesture's five runs is left with those that it has finished. */
const PEER_PATIENCE_MS = 90_000;
const GESTURES: readonly { work: string; gesture: Gesture; intervals: number }[] = [
  { work: 'Drag one', gesture: dragOne, intervals: 1.25 },
  { work: 'Drag 1,000', gesture: dragThousand, intervals: 1.5 },
  { work: 'Pan', gesture: pan, intervals: 1.25 },
  { work: 'Zoom', gesture: zoom, intervals: 1.25 },
];

/** For each gesture, the median time of a frame. */
async function timesOfPeer(peer: Contender): Promise<number[]> {
  const times: number[][] = GESTURES.map(() => []);
  await withLoaded(peer, async (tab) => {
    for (const [index, { gesture }] of GESTURES.entries()) {
      const runs = async (): Promise<boolean> => {
        for (let run = 0; run < RUNS && performance.now() - start < PEER_PATIENCE_MS / 3; run++)
          times[index]?.push((await gesture(peer, tab, run, PEER_RUN_MS)).steadyMs);
        return true;
      };
      const start = performance.now();
      // A page that hangs would hold up the gestures after it too.
      if (!(await Promise.race([runs(), sleep(PEER_PATIENCE_MS, false, { ref: false })]))) return;
    }
  });
  const told = times.map((each) => (each.length > 0 ? `${median(each).toFixed(0)} ms (${each.length} runs)` : 'hung'));
  console.error(`${peer.name}: ${told.join(', ')}`);
  return times.map((each) => (each.length > 0 ? median(each) : Infinity));
}

async function runsOf(ours: Contender, tab: Tab, gesture: Gesture, first = 0): Promise<Frames[]> {
  const runs: Frames[] = [];
  for (let run = first; run < first + RUNS; run++) runs.push(await gesture(ours, tab, run, Infinity));
  return runs;
}

/** The median run's p95, and the longest frame of any run. */
function smoothness(
  work: string,
  runs: readonly (readonly number[])[],
  displayMs: number,
  atMost: number,
): Comparison[] {
  const common = { unit: 'ms', against: 'the display', theirs: displayMs };
  return [
    { ...common, work: `${work}: p95 interval`, ours: median(runs.map((each) => percentile(each, 0.95))), atMost },
    { ...common, work: `${work}: longest frame`, ours: Math.max(...runs.flat()), atMost: 6 },
  ];
}

const benchmark: Benchmark = (report) =>
  withField({ objects: TENFOLD, peers: ['konva', 'excalidraw', 'tldraw'] }, async (ours, theirs) => {
    const peers: { name: string; times: number[] }[] = [];
    for (const peer of theirs) peers.push({ name: peer.name, times: await timesOfPeer(peer) });

    await withLoaded(ours, async (tab) => {
      const idle = await recordFrames(tab);
      const displayMs = median(await sleep(1000).then(idle));
      for (const [index, { work, gesture, intervals }] of GESTURES.entries()) {
        const runs = await runsOf(ours, tab, gesture);
        const [best] = peers
          .map(({ name, times }) => ({ against: name, theirs: times[index] ?? Infinity }))
          .sort((a, b) => a.theirs - b.theirs);
        const frameMs = median(runs.map(({ wholeMs }) => wholeMs));
        if (best) report({ work: `${work}: main thread a frame`, unit: 'ms', ours: frameMs, ...best, atMost: 0.1 });
        smoothness(
          work,
          runs.map(({ intervalsMs }) => intervalsMs),
          displayMs,
          intervals,
        ).forEach(report);
      }

      await withLoaded(ours, async (watcher) => {
        const panel = boxOf(ours.scene, await ours.view(watcher), 0, TENFOLD - 1);
        const before = await watcher.spriteShare(panel);
        for (const { work, gesture } of GESTURES.slice(0, 2)) {
          const watched = await runsOf(ours, tab, gesture, RUNS);
          smoothness(
            `${work}, watched`,
            watched.map(({ intervalsMs }) => intervalsMs),
            displayMs,
            2,
          ).forEach(report);
        }
        // The blocks have left far more bare than the other's cursor can cover.
        if ((await watcher.spriteShare(panel)) > before - 0.005) throw new Error('The second client saw no moves.');
      });
    });
  });

export default benchmark;
