import { colorOf } from '$lib/model/colors';
import { asText } from '$lib/model/value';
import type { Drawing } from '../kind';
import { letter } from '../lettering';

export const AMBER = '#ffb000';

export function drawLamp(context: CanvasRenderingContext2D, { state, placement, width, height }: Drawing): void {
  if (placement.has('texture')) return;
  const color = colorOf(placement.get('color')) ?? AMBER;
  const lit = state === 1;
  const rim = Math.min(3, width / 6, height / 6);
  const fill = (inset: number, style: string | CanvasGradient): void => {
    context.fillStyle = style;
    context.beginPath();
    context.roundRect(inset, inset, width - 2 * inset, height - 2 * inset, inset > 0 ? 1.5 : 3);
    context.fill();
  };

  fill(0, '#121416');
  fill(rim, lit ? color : '#25272a');
  if (lit) {
    const bulb = context.createRadialGradient(
      width / 2,
      height / 2,
      0,
      width / 2,
      height / 2,
      Math.max(width, height) * 0.6,
    );
    bulb.addColorStop(0, 'rgba(255, 255, 255, 0.5)');
    bulb.addColorStop(0.6, 'rgba(255, 255, 255, 0)');
    bulb.addColorStop(1, 'rgba(0, 0, 0, 0.3)');
    fill(rim, bulb);
  } else {
    fill(rim, `${color}17`);
  }
  const glass = context.createLinearGradient(0, 0, 0, height);
  glass.addColorStop(0, 'rgba(255, 255, 255, 0.13)');
  glass.addColorStop(0.45, 'rgba(255, 255, 255, 0)');
  glass.addColorStop(1, 'rgba(0, 0, 0, 0.16)');
  fill(rim, glass);

  context.fillStyle = lit ? '#17120a' : '#85857e';
  letter(
    context,
    asText(placement.get('label')) ?? '',
    width / 2,
    height / 2,
    Math.min(height * 0.38, width * 0.3),
    width - 4 * rim,
  );
}
