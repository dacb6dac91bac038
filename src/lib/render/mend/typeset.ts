import { parseColor } from '$lib/formats/image/color';
import { trimmed, type Patch } from '$lib/formats/image/compose';
import type { Image } from '$lib/formats/image/image';
import type { Rect } from '$lib/model/placement';
import type { Style } from './propose';

export const SIDES = ['above', 'below', 'left', 'right'] as const;
export type Side = (typeof SIDES)[number];
const SIDE_GAP_PX = 4;

/** Places lines around a control. Each is a picture with its capitals midway between top and bottom, in any colour. */
export function typeset(lines: readonly Image[], side: Side, control: Rect, style: Style): Patch[] {
  const { capHeightPx, pitchPx, gapPx, color } = style;
  const blockHeight = (lines.length - 1) * pitchPx + capHeightPx;
  const beside = control.y + (control.height - blockHeight) / 2;
  const tops = {
    above: control.y - gapPx - blockHeight,
    below: control.y + control.height + 2,
    left: beside,
    right: beside,
  };
  const ink = parseColor(color);
  return lines.flatMap((line, row) => {
    const data = line.data.map((level, at) => ink[at % 4] ?? level);
    const y = Math.round(tops[side] + row * pitchPx - (line.height - capHeightPx) / 2);
    const patch = trimmed({ x: 0, y, image: { ...line, data } });
    if (!patch) return [];
    const { width } = patch.image;
    const centred = control.x + Math.round((control.width - width) / 2);
    const [left, right] = [control.x - SIDE_GAP_PX - width, control.x + control.width + SIDE_GAP_PX];
    return [{ ...patch, x: { above: centred, below: centred, left, right }[side] }];
  });
}
