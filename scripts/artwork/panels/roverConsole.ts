import type { Canvas } from '@napi-rs/canvas';
import { centre, type Context, fillRounded, type Point, type Rect, union } from '../canvas';
import type { Layout } from '../layout';
import { background, rack } from '../paint/cabin';
import { guards, heading, plateRow } from '../paint/legends';
import { engraveLine, letter } from '../paint/lettering';
import { placard } from '../paint/plates';

const INSTRUMENTS: Rect = { x: 24, y: 24, width: 1232, height: 278 };
const CONTROLS: Rect = { x: 24, y: 324, width: 1232, height: 412 };
const WHEELS = ['FrontLeftLamp', 'FrontRightLamp', 'RearLeftLamp', 'RearRightLamp'];
const SMALL = { size: 11, spacing: 0.8 };

/** The chassis from above, between the lamps that stand for its wheels. */
function plan(ctx: Context, layout: Layout): void {
  const wheels = WHEELS.map(layout.find);
  const box = union(wheels);
  const [x] = centre(box);
  const [top, bottom] = [box.y + 4, box.y + box.height - 4];
  const side = (way: number): Point[] => [
    [x, top],
    [x + 22 * way, top],
    [x + 38 * way, top + 16],
    [x + 38 * way, bottom],
    [x, bottom],
  ];
  for (const way of [-1, 1]) engraveLine(ctx, side(way), 2);
  for (const [wheelX, y] of wheels.map(centre)) {
    const way = Math.sign(wheelX - x);
    const axle: Point[] = [38, Math.abs(wheelX - x)].map((out) => [x + out * way, y]);
    engraveLine(ctx, axle, 2);
  }
  letter(ctx, 'FRONT', [x, top + 26], SMALL);
  for (const [text, color, left] of [
    ['GRIPS', '#5fe07a', x - 72],
    ['SLIPS', '#ffb000', x + 16],
  ] as const) {
    fillRounded(ctx, { x: left, y: bottom + 27, width: 12, height: 12 }, 2, color);
    letter(ctx, text, [left + 18, bottom + 33], { ...SMALL, anchor: 0 });
  }
}

function sliderLegends(ctx: Context, layout: Layout): void {
  const [throttle, steering] = [layout.find('Throttle'), layout.find('Steering')];
  // The middle of a handle stops this far from the end of its track.
  const inset = 11;
  ['FORWARD', 'STOP', 'REVERSE'].forEach((text, index) => {
    const y = throttle.y + inset + (index * (throttle.height - 2 * inset)) / 2;
    letter(ctx, text, [throttle.x + throttle.width + 8, y], { ...SMALL, anchor: 0 });
  });
  ['LEFT', 'STRAIGHT', 'RIGHT'].forEach((text, index) => {
    const x = steering.x + inset + (index * (steering.width - 2 * inset)) / 2;
    letter(ctx, text, [x, steering.y + steering.height + 8], SMALL);
  });
}

export function roverConsole(layout: Layout): Canvas {
  const uncaptioned = (...names: string[]): Record<string, string> =>
    Object.fromEntries(names.map((name) => [name, '']));
  const advise = (ctx: Context, names: string[], width: number, lines: string[]): void => {
    const [x] = centre(union(names.map(layout.find)));
    placard(ctx, { x: x - width / 2, y: 668, width, height: 46 }, lines);
  };
  return background(layout, (ctx) => {
    rack(ctx, INSTRUMENTS);
    rack(ctx, CONTROLS);
    plateRow(ctx, layout, INSTRUMENTS, [
      { title: 'NAVIGATION', captions: { Speed: '', Heading: 'HEADING' } },
      { title: 'ATTITUDE', captions: uncaptioned('Roll', 'Pitch') },
      { title: 'WARNINGS', captions: uncaptioned('TiltLamp', 'StrikeLamp', 'MasterAlarm') },
      { title: 'WHEELS', captions: uncaptioned(...WHEELS) },
    ]);
    plateRow(ctx, layout, CONTROLS, [
      {
        title: 'POWER',
        captions: { Amps: '', Charge: '', MainPower: 'BATTERY', DriveBreaker: 'DRIVE', ArmBreaker: 'ARM' },
      },
      { title: 'DRIVE', captions: { Throttle: 'THROTTLE', Steering: 'STEERING' } },
      {
        title: 'ARM',
        captions: { SampleRange: 'RANGE, M', ReachLamp: 'SAMPLE', Holding: 'HOLDING', ArmPose: 'POSE', Grip: 'MAGNET' },
      },
      { title: 'AIRBAG', captions: { Compression: '', DropButton: 'DROP', BagLamp: 'GROUND' } },
    ]);
    guards(ctx, layout, ['MainPower', 'Grip']);
    heading(ctx, layout, 'BREAKERS', ['DriveBreaker', 'ArmBreaker'], 34);
    plan(ctx, layout);
    sliderLegends(ctx, layout);
    advise(ctx, ['Amps', 'Charge'], 250, ['TO STOP AT ONCE', 'PULL THE DRIVE BREAKER']);
    advise(ctx, ['Steering'], 212, ['TO TURN ON THE SPOT', 'STEER WITHOUT THROTTLE']);
    advise(ctx, ['SampleRange', 'Grip'], 284, ['BEFORE YOU DRIVE OFF', 'REACH, THEN GRIP, THEN CARRY']);
    advise(ctx, ['Compression'], 210, ['IT FALLS ONCE', 'RESET THE RUN FOR MORE']);
  });
}
