import { colorOf } from '$lib/model/colors';
import { asText } from '$lib/model/value';
import type { Drawing } from '../kind';
import { AMBER, drawLens } from '../lens';

export function drawLamp(
  context: CanvasRenderingContext2D,
  { state, placement, width, height, readings }: Drawing,
): void {
  if (placement.has('texture')) return;
  drawLens(context, {
    width,
    height,
    color: colorOf(readings?.get('bind.color')) ?? colorOf(placement.get('color')) ?? AMBER,
    lit: state === 1,
    label: asText(placement.get('label')) ?? '',
    isRound: placement.get('round') === true,
  });
}
