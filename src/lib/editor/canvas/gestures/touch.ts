import type { Click, Pose, Response } from '$lib/kinds/kind';
import type { Figure } from '$lib/render/figure';
import type { Stage } from '../stage';
import type { Gesture, Pointer } from './gesture';
import { clickOn, operate } from './operate';

const LONG_PRESS_MS = 500;
/** A finger that has slid this far has changed its mind. */
const SLIP_PX = 24;

/**
 * Whether a finger has to be watched before it counts, because a long press would do something else here. Where
 * holding has a meaning of its own, as on a sprung switch, it keeps that.
 */
function hasLongPress({ kind, control, placement }: Figure, pose: Pose, click: Click): boolean {
  const after = (before: Pose, response: Response<unknown> | undefined): Pose => ({
    ...before,
    ...(typeof response === 'number' ? { state: response } : response),
  });
  const pressed = (button: Click['button']): Pose =>
    after(pose, kind?.press?.(pose.state, control, { ...click, button, placement }, pose.memory));
  const isSame = (a: Pose, b: Pose): boolean => a.state === b.state && a.memory === b.memory;
  const [left, right] = [pressed('left'), pressed('right')];
  const isHeld = !isSame(left, pose) && !isSame(left, after(left, kind?.release?.(left.state, control, left.memory)));
  return !isHeld && !isSame(right, pose) && !isSame(right, left);
}

/** One finger on a control. A long press stands for the right button. */
export function touch(stage: Pick<Stage, 'preview' | 'editor'>, start: Pointer, figure: Figure): Gesture {
  const [pose, click] = [stage.preview.run.poseOf(figure.stateId), clickOn(figure, start, 'left')];
  if (!pose || !hasLongPress(figure, pose, click)) return operate(stage, start, figure, 'left');

  let timer: ReturnType<typeof setTimeout> | undefined = setTimeout(() => {
    timer = undefined;
    operate(stage, start, figure, 'right').end(start);
  }, LONG_PRESS_MS);
  const cancel = (): void => (timer = void clearTimeout(timer));
  return {
    move({ screen }) {
      if (Math.hypot(screen.x - start.screen.x, screen.y - start.screen.y) > SLIP_PX) cancel();
    },
    end(pointer) {
      if (timer === undefined) return;
      cancel();
      operate(stage, start, figure, 'left').end(pointer);
      const hint = figure.kind?.hint?.(pose, figure.control, click);
      if (hint) stage.editor.tell(`${hint} A long press counts as a right-click.`);
    },
    cancel,
  };
}
