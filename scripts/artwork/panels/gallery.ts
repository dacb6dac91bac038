import type { Canvas } from '@napi-rs/canvas';
import { type Context, fillRounded, gradient, grow, picture, type Rect, union } from '../canvas';
import type { Layout } from '../layout';
import { background, rack } from '../paint/cabin';
import { type Group, plateRow } from '../paint/legends';
import { letter } from '../paint/lettering';
import { PLATE_GAP } from '../paint/plates';

const MARGIN = 16;

/** Strips of plates, one below the other, between two edges. */
function stack(
  ctx: Context,
  layout: Layout,
  left: number,
  right: number,
  rows: [height: number, groups: Group[]][],
): void {
  let y = MARGIN;
  const strips = rows.map(([height, groups]): [Rect, Group[]] => {
    y += height + PLATE_GAP;
    return [{ x: left, y: y - height - PLATE_GAP, width: right - left, height }, groups];
  });
  rack(ctx, union(strips.map(([strip]) => strip)));
  for (const [strip, groups] of strips) plateRow(ctx, layout, strip, groups);
}

export function switchesPanel(layout: Layout): Canvas {
  return background(layout, (ctx) =>
    stack(ctx, layout, MARGIN, layout.width - MARGIN, [
      [
        180,
        [
          { title: 'TOGGLES', captions: { TwoWay: '2-WAY', ThreeWay: '3-WAY', FiveWay: '5-WAY' } },
          {
            title: 'SIDEWAYS',
            captions: { SidewaysTwo: '2-WAY', SidewaysLeft: 'LEFT DOWN', SidewaysRight: 'RIGHT DOWN' },
          },
          {
            title: 'SPRINGS',
            captions: {
              SprungDown: 'TO DOWN',
              SprungUp: 'TO UP',
              SprungCenter: 'TO MID',
              MomentaryUp: 'FROM UP',
              MomentaryDown: 'FROM DOWN',
            },
          },
        ],
      ],
      [
        186,
        [
          {
            title: 'GUARDS: RIGHT-CLICK TO OPEN',
            captions: {
              GuardResets: 'RESETTING',
              GuardOpen: 'STARTS OPEN',
              GuardSlotted: 'SLOTTED',
              GuardedButton: 'ON A BUTTON',
              GuardDrawn: 'DRAWN',
            },
          },
          { title: 'BUTTONS', captions: { Momentary: 'MOMENTARY', Latching: 'LATCHING', LitButton: 'LIT' } },
          { title: 'BREAKERS', captions: { SmallBreaker: '5 A', UsualBreaker: '30 A' } },
        ],
      ],
      [
        236,
        [
          {
            title: 'ROTARIES: LEFT OR RIGHT CLICK',
            captions: { RotaryFrames: 'FRAMES', RotaryAngles: 'ANY ANGLES', RotaryWraps: 'WRAPS' },
          },
          { title: 'KNOBS: DRAG SIDEWAYS', captions: { Dimmer: 'DIMMER', Altitude: 'IN STEPS', DimmerLevel: '' } },
        ],
      ],
      [
        188,
        [
          { title: 'SLIDERS', captions: { Fader: 'SMOOTH', Trim: 'IN STEPS' } },
          { title: 'THUMBWHEELS', captions: { CoarseWheel: 'PLAIN', FineWheel: 'FINE', SidewaysWheel: 'SIDEWAYS' } },
          { title: 'HAND CONTROLLERS', captions: { Attitude: 'WITH YAW', Translation: 'WITHOUT' } },
        ],
      ],
    ]),
  );
}

export function lampsPanel(layout: Layout): Canvas {
  const seam = 744;
  return background(layout, (ctx) => {
    stack(ctx, layout, MARGIN, seam - MARGIN / 2, [
      [
        186,
        [
          {
            title: 'TALKBACKS',
            captions: {
              FlagSelect: 'VALVE',
              FlagInstant: 'INSTANT',
              FlagSliding: 'SLIDING',
              FlagFailsOpen: 'FAILS OPEN',
            },
          },
          { title: 'POWER', captions: { LampSupply: 'THIS PANEL' } },
        ],
      ],
      [
        210,
        [
          {
            title: 'LAMPS',
            captions: {
              Heat: 'HEAT',
              HeatColour: 'ITS COLOUR',
              HeatWarning: '',
              MasterCaution: '',
              ReadyLamp: 'READY',
            },
          },
        ],
      ],
      [
        250,
        [
          {
            title: 'ANNUNCIATORS',
            captions: { CautionTest: 'LAMP TEST', Cautions: 'DRAWN', Computer: 'FROM A SHEET' },
          },
        ],
      ],
    ]);
    stack(ctx, layout, seam + MARGIN / 2, layout.width - MARGIN, [
      [440, [{ title: 'MULTI-FUNCTION DISPLAY', captions: { Navigation: '' } }]],
      [212, [{ title: 'PLACEHOLDER', captions: { AttitudeBall: '' } }]],
    ]);
  });
}

/** An annunciator's dark block, and its lit block beside it. */
export function lightsSheet(): Canvas {
  const [width, height] = [184, 120];
  const faces = [
    { glass: ['#9a9d9b', '#7f8381'], ink: '#3a3c3c' },
    { glass: ['#ffffff', '#dcecff'], ink: '#101214' },
  ];
  return picture(2 * width, height, (ctx) => {
    fillRounded(ctx, { x: 0, y: 0, width: 2 * width, height }, 0, '#17191b');
    faces.forEach(({ glass, ink }, block) =>
      ['STANDBY', 'HELD', 'LEFT', 'RIGHT', 'SELECT', 'MENU'].forEach((text, index) => {
        const cell = { x: block * width + (index % 2) * 94, y: Math.floor(index / 2) * 41, width: 90, height: 38 };
        fillRounded(ctx, grow(cell, -2), 5, gradient(ctx, [0, cell.y], [0, cell.y + cell.height], glass));
        letter(ctx, text, [cell.x + cell.width / 2, cell.y + cell.height / 2], { size: 13, bold: true, color: ink });
      }),
    );
  });
}
