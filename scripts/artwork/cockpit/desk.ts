// The sloping desk: an MFD, a bare plate, and the side console with its levers.
import { drawMfd } from '$lib/kinds/mfd/draw';
import { buttonsOf, screenOf, USUAL_SIZE } from '$lib/kinds/mfd/layout';
import { plus, type Vector } from '$lib/model/cockpit/vectors';
import type { Canvas } from '@napi-rs/canvas';
import { type Context, fillCircle, fillRounded, grow, picture, type Point, polar, type Rect } from '../canvas';
import { readLayout } from '../layout';
import { engraveLine, letter } from '../paint/lettering';
import { bevel, plate } from '../paint/plates';
import { FLOOR_Y } from './cabin';
import { cockpits, controls, hotspots } from './keys';
import type { Group } from './msh';
import { outlineOf, Sheet, Solid } from './solid';

export const DESK_TEXTURE = 'lander_cockpit_desk.png';

/** A pixel is 0.8 mm. */
const DESK = new Sheet([-0.56, -0.31, 0.87], [0.0008, 0, 0], [0, -0.00064, -0.00048]);
const TEXTURE: Rect = { x: 0, y: 0, width: 2048, height: 512 };
const TOP: Rect = { x: 0, y: 0, width: 1400, height: 380 };
const MFD: Rect = { x: 15, y: 13, ...USUAL_SIZE };
const SPARE: Rect = { ...MFD, x: 452, width: 350 };
const ANTENNAS: Rect = { ...MFD, x: 814, width: 270 };
const CABIN: Rect = { ...MFD, x: 1090, width: 295 };
const CAPTION = { size: 15, bold: true };
const POSITION = { size: 14 };
const CAPTION_Y = 156;

const { groups } = cockpits.Cockpit;
const LEVERS = [
  { label: 'UpperLever', caption: 'UPPER', paint: 'Yellow', placed: readLayout('OverheadPanel').find('UpperDeploy') },
  { label: 'LowerLever', caption: 'LOWER', paint: 'Yellow', placed: readLayout('OverheadPanel').find('LowerDeploy') },
  { label: 'PumpLever', caption: 'PUMP', paint: 'Blue', placed: readLayout('CabinPanel').find('CoolantPump') },
] as const;
const KNOB = DESK.pixelUnder(groups.OxygenKnob.origin);
const BREAKER = DESK.pixelUnder(hotspots.MotorBreaker.sphere.centre);
const MFD_FIELDS = new Map(
  Object.entries(controls.StatusDisplay.buttons).map(([name, { label }]) => [`buttons.${name}.label`, label]),
);

const lensOn = ({ x, width }: Rect): Rect => ({ x: x + width / 2 - 60, y: 68, width: 120, height: 50 });
const onMfd = (rect: Rect): Rect => ({ ...rect, x: MFD.x + rect.x, y: MFD.y + rect.y });

function legends(ctx: Context): void {
  for (const { label, caption, placed } of LEVERS) {
    const [x, y] = DESK.pixelUnder(groups[label].origin);
    const slot = { x: x - 9, y: y - 36, width: 18, height: 72 };
    fillRounded(ctx, slot, 9, '#101113');
    bevel(ctx, slot, 9, 1.5, -1);
    letter(ctx, caption, [x, CAPTION_Y], CAPTION);
    letter(ctx, placed.positions.at(-1) ?? '', [x, y - 66], POSITION);
    letter(ctx, placed.positions[0] ?? '', [x, y + 68], POSITION);
    if (placed.positions.length === 3) letter(ctx, placed.positions[1] ?? '', [x - 15, y], { ...POSITION, anchor: 1 });
  }
  letter(ctx, 'MOTORS', [BREAKER[0], CAPTION_Y], CAPTION);
  letter(ctx, '5 AMP', [BREAKER[0], BREAKER[1] + 38], POSITION);
  fillCircle(ctx, BREAKER, 18, '#101113');
  letter(ctx, 'OXYGEN', [KNOB[0], CAPTION_Y], CAPTION);
  const { positions } = readLayout('CabinPanel').find('OxygenMode');
  positions.forEach((name, index) => {
    const degrees = 60 * (index - 1);
    engraveLine(ctx, [polar(KNOB, 38, degrees), polar(KNOB, 48, degrees)], 2.5);
    letter(ctx, name, polar(KNOB, 64, degrees), POSITION);
  });
}

export function deskTexture(): Canvas {
  return picture(TEXTURE.width, TEXTURE.height, (ctx) => {
    fillRounded(ctx, TEXTURE, 0, '#1b1e21');
    plate(ctx, SPARE, 'SPARE');
    plate(ctx, ANTENNAS, 'ANTENNAS');
    plate(ctx, CABIN, 'CABIN');
    legends(ctx);
    ctx.translate(MFD.x, MFD.y);
    const drawing = { ...USUAL_SIZE, state: 1, control: MFD_FIELDS, placement: new Map(), picture: () => undefined };
    drawMfd(ctx as unknown as CanvasRenderingContext2D, drawing);
  });
}

/** A round part that stands on the desk, with a sharp edge at each step of its profile. */
function turned(at: Point, profile: Point[], segments?: number): Solid {
  const edged = profile.flatMap((point, index) => (index % (profile.length - 1) === 0 ? [point] : [point, point]));
  return new Solid().lathe(DESK.at(at), DESK.normal, edged, segments);
}

/** Upright, which is halfway between its ends. */
function lever(origin: Vector): Solid {
  const grip = plus(origin, DESK.normal, 0.055);
  return new Solid().tube(plus(origin, DESK.normal, -0.004), grip, 0.0045).ball(grip, 0.014, DESK.normal);
}

function knob(): Solid {
  const [x, y] = KNOB;
  const skirt: Point[] = [
    [0.027, 0],
    [0.025, 0.006],
    [0, 0.006],
  ];
  const pointer: Point[] = [
    [x, y - 36],
    [x + 9, y - 14],
    [x + 9, y + 30],
    [x - 9, y + 30],
    [x - 9, y - 14],
  ];
  return turned(KNOB, skirt, 20).block(DESK, pointer, 0.006, 0.024);
}

/** Pulled out. */
function breaker(): Solid {
  return turned(BREAKER, [
    [0.007, 0],
    [0.007, 0.017],
    [0.012, 0.017],
    [0.011, 0.025],
    [0, 0.025],
  ]);
}

function body(): Solid {
  const stand = new Sheet([-0.5, -0.5, 0.76], [1, 0, 0], [0, -1, 0]);
  const shelf = new Sheet([-0.56, -0.28, 0.91], [1, 0, 0], [0, -0.6, -0.8]);
  return new Solid()
    .block(DESK, outlineOf(grow(TOP, 8)), -0.07, -0.002)
    .block(shelf, outlineOf({ x: 0, y: 0, width: 1.12, height: 0.05 }), -0.05, 0)
    .block(stand, outlineOf({ x: 0, y: 0, width: 1, height: -0.5 - FLOOR_Y }), -0.38, 0);
}

export function deskGroups(): Group[] {
  const painted = (label: string, solid: Solid): Group => ({ label, paint: 'Artwork', texture: DESK_TEXTURE, solid });
  const flat = (label: string, rect: Rect): Group =>
    painted(label, new Solid().patch(DESK, outlineOf(rect), 0, TEXTURE));
  const surface = (label: string, rect: Rect, lift: number): Group => ({
    label,
    paint: 'Lit',
    solid: new Solid().patch(DESK, outlineOf(rect), lift, rect),
  });
  const [buttons, bezels] = [new Solid(), new Solid()];
  for (const { rect } of buttonsOf(MFD_FIELDS, new Map(), USUAL_SIZE))
    buttons.block(DESK, outlineOf(onMfd(rect)), 0, 0.005, TEXTURE);
  for (const rect of [ANTENNAS, CABIN]) bezels.block(DESK, outlineOf(grow(lensOn(rect), 5)), 0, 0.005);
  return [
    { label: 'Desk', paint: 'Console', solid: body() },
    flat('MfdBezel', { ...TOP, width: 446 }),
    painted('MfdButtons', buttons),
    surface('MfdScreen', onMfd(screenOf(new Map(), USUAL_SIZE)), 0.002),
    flat('SparePlate', { ...TOP, x: 446, width: 362 }),
    flat('SideConsole', { ...TOP, x: 808, width: 592 }),
    { label: 'LampBezels', paint: 'Black', solid: bezels },
    surface('AntennaLens', lensOn(ANTENNAS), 0.007),
    surface('CoolantLens', lensOn(CABIN), 0.007),
    ...LEVERS.map(({ label, paint }): Group => ({ label, paint, solid: lever(groups[label].origin) })),
    { label: 'OxygenKnob', paint: 'Steel', solid: knob() },
    { label: 'MotorBreaker', paint: 'Steel', solid: breaker() },
  ];
}
