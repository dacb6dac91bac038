import { letter } from './lettering';
import { shading } from './shading';

export const AMBER = '#ffb000';

export interface Lens {
  readonly width: number;
  readonly height: number;
  /** As `#rrggbb`. */
  readonly color: string;
  readonly lit: boolean;
  readonly label: string;
  readonly isRound?: boolean;
}

/** A lettered glass with a bulb behind it, from the origin. */
export function drawLens(context: CanvasRenderingContext2D, { width, height, color, lit, label, isRound }: Lens): void {
  const rim = Math.min(isRound ? 4 : 3, width / 6, height / 6);
  const fill = (inset: number, style: string | CanvasGradient): void => {
    context.fillStyle = style;
    context.beginPath();
    context.roundRect(
      inset,
      inset,
      width - 2 * inset,
      height - 2 * inset,
      isRound ? width + height : inset > 0 ? 1.5 : 3,
    );
    context.fill();
  };

  if (isRound) {
    fill(0, '#26282b');
    fill(rim * 0.2, shading(context, height, ['#f0f2f2', '#b4b8ba', '#83878a']));
    fill(rim * 0.75, '#121416');
  } else fill(0, '#121416');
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
    fill(rim, color + (isRound ? '40' : '17'));
  }
  const glass = context.createLinearGradient(0, 0, 0, height);
  glass.addColorStop(0, 'rgba(255, 255, 255, 0.13)');
  glass.addColorStop(0.45, 'rgba(255, 255, 255, 0)');
  glass.addColorStop(1, 'rgba(0, 0, 0, 0.16)');
  fill(rim, glass);

  context.fillStyle = lit ? '#17120a' : '#85857e';
  letter(context, label, width / 2, height / 2, Math.min(height * 0.38, width * 0.3), width - 4 * rim);
}
