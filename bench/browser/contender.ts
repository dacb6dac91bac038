import { SPRITE, type Scene } from '../support/cockpit';
import type { Box, Spot, Tab } from './tab';

/** A position in the window is `panel * zoom + (x, y)`. */
export interface View extends Spot {
  readonly zoom: number;
}

/** An editor that is serving a scene. */
export interface Contender {
  readonly name: string;
  readonly url: string;
  readonly scene: Scene;
  /** Runs in the page. It is true once that has its scene and its pictures. */
  readonly isShown: () => boolean;
  view(tab: Tab): Promise<View>;
  /** Goes back to the view that it opened with. */
  showAll(tab: Tab): Promise<void>;
  selected(tab: Tab): Promise<number>;
  /** `indices` are none, or a rectangle of the grid in reading order. */
  select(tab: Tab, indices: readonly number[]): Promise<void>;
  stop(): Promise<void>;
}

/** Where the objects from one corner of a block to the other are in the window. */
export function boxOf({ objects }: Scene, { x, y, zoom }: View, first: number, last = first): Box {
  const [from, to] = [objects[first], objects[last]];
  if (!from || !to) throw new RangeError(`The scene has no object ${last}.`);
  const [width, height] = [to.x + SPRITE.width - from.x, to.y + SPRITE.height - from.y];
  return { x: x + from.x * zoom, y: y + from.y * zoom, width: width * zoom, height: height * zoom };
}

export function centreOf({ x, y, width, height }: Box): Spot {
  return { x: x + width / 2, y: y + height / 2 };
}

/** Throws unless a screenshot has about as much of the sprites as the scene has. */
export async function confirmDrawn(contender: Contender, tab: Tab): Promise<void> {
  const { scene, name } = contender;
  const view = await contender.view(tab);
  const box = boxOf(scene, view, 0, scene.columns * Math.floor(scene.objects.length / scene.columns) - 1);
  const due = (scene.objects.length * SPRITE.width * SPRITE.height * view.zoom ** 2) / (box.width * box.height);
  const found = await tab.spriteShare(box);
  if (Math.abs(found - due) > 0.15) throw new Error(`${name} shows sprites on ${found} of the panel, not on ${due}.`);
}

export async function load(contender: Contender, tab: Tab): Promise<void> {
  await tab.page.goto(contender.url);
  await tab.page.waitForFunction(contender.isShown);
  await tab.rest(1000);
  await confirmDrawn(contender, tab);
}
