// Dragging, panning and zooming with real input, and what each frame of that costs.
import { setTimeout as sleep } from 'node:timers/promises';
import { boxOf, centreOf, type Contender } from './contender';
import type { Box, Button, Spot, Tab } from './tab';

export interface Frames {
  /** From before the grab until the drop has been drawn. */
  readonly intervalsMs: readonly number[];
  /** The main thread's time for a frame, with the grab, the drop and all that follows it shared out. */
  readonly wholeMs: number;
  /** The same for the frames between grab and drop alone. */
  readonly steadyMs: number;
}

/** A run ends with `FRAMES`, or after `longestMs`. `run` picks the objects, so that each run has fresh ones. */
export type Gesture = (contender: Contender, tab: Tab, run: number, longestMs: number) => Promise<Frames>;

const FRAMES = 300;
const INPUT_INTERVAL_MS = 8;
/** Waiting for each event to be taken would hold every page at two intervals a frame. */
const IN_FLIGHT = 3;
/** How far to the right of the grab each drop is. */
const SHIFT_PX = 20;

declare let frameTimes: number[];
/** Only a frame that follows input counts as one of the gesture's. */
declare const inputFrames: number;

/** Returns the function that ends the recording. */
export async function recordFrames({ page }: Tab): Promise<() => Promise<number[]>> {
  await page.evaluate(`(async () => {
    const times = (window.frameTimes = []);
    window.inputFrames = 0;
    window.noteInput ??= () => (window.hasInput = true);
    for (const type of ['pointermove', 'wheel']) addEventListener(type, noteInput, true);
    while (times === frameTimes) {
      await new Promise(requestAnimationFrame);
      times.push(performance.now());
      if (window.hasInput) inputFrames++;
      window.hasInput = false;
    }
  })(), 0`);
  return async () => {
    const times = await page.evaluate(() => [frameTimes, (frameTimes = [])][0] ?? []);
    return times.slice(1).map((time, index) => time - (times[index] ?? time));
  };
}

interface Hand {
  grab(): Promise<unknown>;
  step(index: number): Promise<unknown>;
  drop(): Promise<unknown>;
}

async function perform(tab: Tab, hand: Hand, longestMs: number): Promise<Frames> {
  const frameCount = (): Promise<number> => tab.page.evaluate(() => inputFrames);
  const read = async (): Promise<[number, number]> => Promise.all([tab.busyMs(), frameCount()]);
  await tab.rest();
  const finish = await recordFrames(tab);
  const [atStart] = await read();
  await hand.grab();
  let index = 0;
  while (index < IN_FLIGHT) await hand.step(index++);
  const [atGrab, first] = await read();

  const flying: Promise<unknown>[] = [];
  const start = performance.now();
  for (let [frames, due] = [0, start]; frames < FRAMES && performance.now() - start < longestMs; index++) {
    flying.push(hand.step(index));
    if (flying.length >= IN_FLIGHT) await flying.shift();
    await sleep(Math.max(0, (due = Math.max(due + INPUT_INTERVAL_MS, performance.now())) - performance.now()));
    if (index % 30 === 0) frames = (await frameCount()) - first;
  }
  await Promise.all(flying);
  const [atDrop, last] = await read();
  await hand.drop();
  await sleep(400);
  const intervalsMs = await finish();
  await tab.rest();
  const frames = last - first;
  return { intervalsMs, wholeMs: ((await tab.busyMs()) - atStart) / frames, steadyMs: (atDrop - atGrab) / frames };
}

/** It goes round in circles, about 8 px a frame. */
function circling(tab: Tab, from: Spot, button: Button): Hand {
  const to = { x: from.x + SHIFT_PX, y: from.y };
  const at = (angle: number): Spot => ({ x: to.x + 80 * Math.sin(angle), y: to.y + 80 * (1 - Math.cos(angle)) });
  return {
    grab: () => tab.mouse('mouseMoved', from).then(() => tab.mouse('mousePressed', from, button)),
    step: (index) => tab.mouse('mouseMoved', at(index / 20), button),
    drop: () => tab.mouse('mouseMoved', to, button).then(() => tab.mouse('mouseReleased', to, button)),
  };
}

/** Drags a block of the grid by its middle. A single object is not selected beforehand. */
async function drag(contender: Contender, tab: Tab, block: Box, longestMs: number): Promise<Frames> {
  const { scene, name } = contender;
  const { width, height } = block;
  const at = (column: number, row: number): number => block.x + column + (block.y + row) * scene.columns;
  const indices = Array.from({ length: width * height }, (_, each) => at(each % width, Math.floor(each / width)));
  const view = await contender.view(tab);
  const edge = boxOf(scene, view, at(0, 0), at(0, height - 1));
  // Excalidraw may take the neighbour of a small object.
  const around = { x: edge.x - 8, y: edge.y - 8, width: edge.width + 16, height: edge.height + 16 };
  const before = await tab.spriteShare(around);
  if (indices.length > 1) await contender.select(tab, indices);

  const grip = centreOf(boxOf(scene, view, at(Math.floor(width / 2), Math.floor(height / 2))));
  const frames = await perform(tab, circling(tab, grip, 'left'), longestMs);
  const count = await contender.selected(tab);
  await contender.select(tab, []);
  await tab.mouse('mouseMoved', { x: view.x + 2, y: view.y + 2 });
  await tab.rest();
  const bared = (before - (await tab.spriteShare(around))) * around.width * around.height;
  if (count !== indices.length || bared < (edge.width * edge.height) / 2)
    throw new Error(`${name} took ${count} of ${indices.length} objects, and they left ${bared} pixels bare.`);
  return frames;
}

export const dragOne: Gesture = (contender, tab, run, longestMs) =>
  drag(contender, tab, { x: 144, y: 5 + 9 * run, width: 1, height: 1 }, longestMs);

export const dragThousand: Gesture = (contender, tab, run, longestMs) => {
  const block = { x: 2 + (run % 3) * 48, y: Math.floor(run / 3) * 25, width: 40, height: 25 };
  return drag(contender, tab, block, longestMs);
};

export const pan: Gesture = async (contender, tab, _, longestMs) => {
  const before = await contender.view(tab);
  const margin = { x: before.x + 400, y: before.y + 2 };
  const frames = await perform(tab, circling(tab, margin, 'middle'), longestMs);
  const { x } = await contender.view(tab);
  if (x === before.x) throw new Error(`${contender.name} did not pan.`);
  await contender.showAll(tab);
  return frames;
};

/** In for a second and out for a second. The same wheel zooms each editor differently, so the range is printed. */
export const zoom: Gesture = async (contender, tab, run, longestMs) => {
  const middle = { x: 800, y: 450 };
  const zooms = [(await contender.view(tab)).zoom];
  const note = async (): Promise<unknown> => zooms.push((await contender.view(tab)).zoom);
  const step = async (index: number): Promise<unknown> => {
    await tab.wheel(middle, index % 240 < 120 ? -1.5 : 1.5);
    return index === 119 && note();
  };
  const frames = await perform(tab, { grab: () => tab.mouse('mouseMoved', middle), step, drop: note }, longestMs);
  const [least, most] = [Math.min(...zooms), Math.max(...zooms)];
  if (least === most) throw new Error(`${contender.name} did not zoom.`);
  if (run === 0) console.error(`${contender.name} zoomed from ${least.toFixed(2)} to ${most.toFixed(2)}.`);
  await contender.showAll(tab);
  return frames;
};
