import type { Canvas } from '@napi-rs/canvas';
import { centre, type Context, fillCircle, fillRounded, gradient, type Point, type Rect, sampled } from '../canvas';
import type { Layout } from '../layout';
import { clouds, seededRandom } from '../noise';
import { background, pane, rack } from '../paint/cabin';
import { guards, plateRow } from '../paint/legends';
import { earth } from '../paint/moon';
import { placard } from '../paint/plates';

const VIEW: Rect = { x: 44, y: 44, width: 936, height: 304 };
const SWITCHES: Rect = { x: 24, y: 394, width: 976, height: 222 };
const ROOF_Y = 318;
const EARTH: Point = [830, 96];

function sky(ctx: Context): void {
  fillRounded(ctx, VIEW, 0, '#030407');
  const random = seededRandom(12);
  for (let count = 0; count < 220; count++) {
    const star: Point = [VIEW.x + random() * VIEW.width, VIEW.y + random() * VIEW.height];
    fillCircle(ctx, star, 0.7, `rgba(225, 232, 255, ${0.1 + random() ** 3 * 0.7})`);
  }
  earth(ctx, EARTH, 26);
}

/** The roof in its crumpled foil, with a post under the hinge of each antenna. */
function roof(ctx: Context, layout: Layout): void {
  const [upper, lower] = [layout.find('UpperBoom'), layout.find('LowerBoom')];
  const hinges: Point[] = [
    [upper.x + upper.width - upper.height / 2, centre(upper)[1]],
    [lower.x + lower.height / 2, centre(lower)[1]],
  ];
  for (const [x, y] of hinges) {
    const steel = gradient(ctx, [x - 9, 0], [x + 9, 0], ['#70767a', '#c9cdcf', '#80868a', '#33373a']);
    fillRounded(ctx, { x: x - 8, y, width: 16, height: ROOF_Y - y }, 0, steel);
    fillRounded(ctx, { x: x - 18, y: ROOF_Y - 5, width: 36, height: 8 }, 2, steel);
  }
  const foil = sampled(VIEW.width, VIEW.y + VIEW.height - ROOF_Y, 1, (x, y) => {
    const light = (0.75 + Math.round(clouds(x / 26, y / 7, 3) * 5) / 9) * (1 - y / 70);
    return [232 * light, 172 * light, 52 * light, 1];
  });
  ctx.drawImage(foil, VIEW.x, ROOF_Y);
}

export function overheadPanel(layout: Layout): Canvas {
  return background(layout, (ctx) => {
    const [right, bottom] = [VIEW.x + VIEW.width, VIEW.y + VIEW.height];
    const corners: Point[] = [
      [VIEW.x, VIEW.y],
      [right, VIEW.y],
      [right, bottom],
      [VIEW.x, bottom],
    ];
    pane(ctx, corners, 56, () => {
      sky(ctx);
      roof(ctx, layout);
    });
    rack(ctx, SWITCHES);
    plateRow(ctx, layout, SWITCHES, [
      {
        title: 'ANTENNAS',
        captions: {
          UpperOut: 'UPPER',
          LowerOut: 'LOWER',
          UpperDeploy: '',
          LowerDeploy: '',
          AntennaLamp: 'INTERLOCK',
          AntennaBreaker: 'MOTORS 5 A',
        },
      },
      { title: 'DESCENT TANKS', captions: { HeliumSupply: '', PropellantMeter: '', PropellantLamp: '' } },
    ]);
    guards(ctx, layout, ['UpperDeploy', 'LowerDeploy']);
    const lamp = layout.find('AntennaLamp');
    placard(ctx, { x: lamp.x, y: lamp.y + 68, width: 200, height: 62 }, [
      'CAUTION',
      'DEPLOY THE UPPER FIRST',
      'STOW THE LOWER FIRST',
    ]);
  });
}
