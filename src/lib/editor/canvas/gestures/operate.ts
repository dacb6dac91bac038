import type { Click } from '$lib/kinds/kind';
import { untransformed } from '$lib/model/affine';
import { takesClicks as placementTakesClicks, type Point } from '$lib/model/placement';
import type { Figure } from '$lib/render/figure';
import type { Scene } from '../scene';
import type { Stage } from '../stage';
import type { Gesture, Pointer } from './gesture';

/** The simulator gives a click in whole pixels. */
function pixelAt({ x, y }: Point): Point {
  return { x: Math.floor(x), y: Math.floor(y) };
}

export function takesClicks({ kind, placement }: Figure): boolean {
  return placementTakesClicks({ kind, fields: placement });
}

/** What takes a click in the simulator: the last drawn control or area. */
export function takerAt(scene: Scene, at: Point): Figure | undefined {
  return scene.at(pixelAt(at)).find(takesClicks);
}

export function clickOn({ rect, motion }: Figure, { at }: Pointer, button: Click['button']): Click {
  const { x, y } = pixelAt(motion ? untransformed(motion, at) : at);
  return { x: x - rect.x, y: y - rect.y, width: rect.width, height: rect.height, button };
}

/** A press on a control in preview. The release goes to the same control, wherever the pointer is by then. */
export function operate(
  { preview, editor }: Pick<Stage, 'preview' | 'editor'>,
  start: Pointer,
  figure: Figure,
  button: Click['button'],
): Gesture {
  const { id: object, kind } = figure;
  const clickAt = (pointer: Pointer): Click => clickOn(figure, pointer, button);
  if (kind) preview.inspected = object;
  const pose = preview.run.poseOf(figure.stateId);
  const hint = pose && kind?.hint?.(pose, figure.control, clickAt(start));
  if (hint) editor.tell(hint);
  preview.order({ type: 'press', object, click: clickAt(start) });
  const release = (): void => (button === 'left' ? preview.order({ type: 'release', object }) : undefined);
  return {
    move: (pointer) => kind?.drag && preview.order({ type: 'drag', object, click: clickAt(pointer) }),
    end: ({ shift }) => (shift && !kind?.alwaysReleases ? undefined : release()),
    cancel: release,
  };
}
