import { intersection, type Rect } from '$lib/model/placement';
import { byDrawingOrder, type Figure } from '$lib/render/figure';
import { takerAt, takesClicks } from './gestures/operate';
import type { Marks } from './marks';
import type { Stagecraft } from './overlay';
import type { Scene } from './scene';

/** More names than this would only cover one another. */
const MOST_NAMES = 40;

/** A part of one control or area where the click goes to another. */
export interface Contest {
  readonly rect: Rect;
  readonly winner: Figure;
}

/** An indicator does nothing with a click, but keeps it from what lies beneath. */
const isDeaf = ({ kind }: Figure): boolean => kind !== undefined && !kind.press;

export function contestsOf(scene: Scene, figures: readonly Figure[]): Contest[] {
  return figures.filter(takesClicks).flatMap((figure) => {
    const contests: Contest[] = [];
    const above = scene
      .touching(figure.bounds)
      .filter((other) => takesClicks(other) && byDrawingOrder(other, figure) > 0);
    for (const other of above.sort(byDrawingOrder).reverse()) {
      const rect = intersection(figure.bounds, other.bounds);
      const winner = rect && takerAt(scene, { x: rect.x + rect.width / 2, y: rect.y + rect.height / 2 });
      if (!winner) continue;
      contests.push({ rect, winner });
      if (rect.width === figure.bounds.width && rect.height === figure.bounds.height) break;
    }
    return contests;
  });
}

/** Every control and area as the mouse meets it, and the winner's name where they overlap. */
export function paintClicks(marks: Marks, { viewport, scene }: Stagecraft): void {
  const targets = scene.touching(viewport.visible).filter(takesClicks);
  const onScreen = (figures: readonly Figure[]): Rect[] => figures.map(({ bounds }) => viewport.toScreen(bounds));
  const [deaf, live] = [onScreen(targets.filter(isDeaf)), onScreen(targets.filter((figure) => !isDeaf(figure)))];
  marks.outlines(deaf, marks.token('--muted'), 1, [2, 3]);
  marks.washes(live, marks.token('--area'), 0.28);
  marks.outlines(live, marks.token('--area'), 1);

  const contests = contestsOf(scene, targets);
  const warning = marks.token('--warning');
  const winners = [...new Set(contests.map(({ winner }) => winner))];
  marks.washes(
    contests.map(({ rect }) => viewport.toScreen(rect)),
    warning,
    0.6,
  );
  marks.outlines(onScreen(winners), warning);
  if (winners.length > MOST_NAMES) return;
  for (const { id, bounds } of winners) {
    const { x, y } = viewport.toScreen(bounds);
    marks.tag(`${scene.view.nameOf(id)} takes the click`, { x: x - 1, y: y - 21 }, warning);
  }
}
