// The shell of the cabin, and what is seen through its windows.
import { minus, plus, type Vector } from '$lib/model/cockpit/vectors';
import type { Canvas } from '@napi-rs/canvas';
import type { Point } from '../canvas';
import { earth, moonscape } from '../paint/moon';
import { systems } from './keys';
import type { Group } from './msh';
import { Sheet, sidesOf, Solid } from './solid';

export const VIEW_TEXTURE = 'lander_cockpit_view.png';
export const FLOOR_Y = -1.1;

/** The floor plan as x and z, beginning with the three sides that have windows. */
const PLAN: Point[] = [
  [-1.1, 0.55],
  [-0.8, 1.15],
  [0.8, 1.15],
  [1.1, 0.55],
  [1.1, -0.6],
  [-1.1, -0.6],
];
const WINDOWS = 3;

/** The plan at one height. The walls lean in towards the ceiling. */
const ring = (y: number, scale: number): Vector[] => PLAN.map(([x, z]) => [x * scale, y, z * scale]);
const [FLOOR, SILL, LINTEL, CEILING] = [ring(FLOOR_Y, 1), ring(-0.08, 1), ring(0.44, 0.93), ring(0.66, 0.7)];

function walls(solid: Solid, lower: Vector[], upper: Vector[], from = 0): void {
  const [below, above] = [sidesOf(lower), sidesOf(upper)];
  below.forEach(([a, b], side) => {
    const [d = a, c = b] = above[side] ?? [];
    if (side >= from) solid.face([a, b, c, d], minus([0, 0, 0], a));
  });
}

function shell(): Solid {
  const solid = new Solid().face(CEILING, [0, -1, 0]);
  walls(solid, FLOOR, SILL);
  walls(solid, SILL, LINTEL, WINDOWS);
  walls(solid, LINTEL, CEILING);
  return solid;
}

function frames(): Solid {
  const solid = new Solid();
  for (const level of [SILL, LINTEL]) for (const [a, b] of sidesOf(level)) solid.tube(a, b, 0.028, 6);
  SILL.forEach((foot, corner) => {
    const [knee = foot, head = foot] = [LINTEL[corner], CEILING[corner]];
    solid.tube(foot, knee, 0.032, 6).tube(knee, head, 0.028, 6);
  });
  for (const x of [-0.2, 0.2])
    solid.tube([x, -0.08, 1.15], [x, 0.44, 1.07], 0.018, 6).tube([x, 0.44, 1.07], [x, 0.66, 0.8], 0.018, 6);
  return solid;
}

function handrails(): Solid {
  const solid = new Solid();
  for (const side of [-1, 1]) {
    const [foot, head]: [Vector, Vector] = [
      [0.74 * side, 0.1, 1.04],
      [0.715 * side, 0.33, 1.01],
    ];
    solid.tube(foot, head, 0.011);
    for (const end of [foot, head])
      solid.ball(end, 0.013, [0, 1, 0], 4).tube(end, plus(end, [0.04 * side, 0, 0.07]), 0.009);
  }
  return solid;
}

function sunVisor(): Solid {
  const sheet = new Sheet([-0.66, 0.41, 1.03], [0.001, 0, 0], [0, -0.00096, -0.00028]);
  const outline: Point[] = [
    [0, 0],
    [380, 0],
    [380, 60],
    [355, 85],
    [25, 85],
    [0, 60],
  ];
  return new Solid().block(sheet, outline, -0.006, 0);
}

/** A curved backdrop. It is close by, so that the whole mesh is still mostly cockpit. */
function backdrop(): Solid {
  const [solid, strips, radius, sweep] = [new Solid(), 16, 2.3, (140 * Math.PI) / 180];
  for (let strip = 0; strip < strips; strip++) {
    const [left, right] = [strip / strips, (strip + 1) / strips];
    const uvs: Point[] = [
      [left, 0],
      [right, 0],
      [right, 1],
      [left, 1],
    ];
    const corners = uvs.map(([u, v]): Vector => {
      const angle = (u - 0.5) * sweep;
      return [radius * Math.sin(angle), 1.3 - 2 * v, radius * Math.cos(angle)];
    });
    solid.face(corners, [0, 0, -1], uvs);
  }
  return solid;
}

function antenna(): Group[] {
  const [hinge, tip] = [systems.UpperAntenna.parts.boom_3d.origin, systems.DishAim.parts.dish_3d.origin];
  const foot: Vector = [hinge[0], -0.3, hinge[2]];
  const post = new Solid()
    .tube(foot, hinge, 0.014)
    .ball(hinge, 0.024, [0, 0, 1], 4)
    .tube(foot, [hinge[0], -0.5, 1.15], 0.014);
  const bowl: Point[] = [
    [0, 0.01],
    [0.035, 0.017],
    [0.06, 0.032],
    [0.078, 0.052],
  ];
  const dish = new Solid()
    .ball(tip, 0.016, [1, 0, 0], 4)
    .lathe(tip, [1, 0, 0], [...bowl, ...bowl.toReversed()])
    .tube(tip, plus(tip, [0.1, 0, 0]), 0.004, 6);
  return [
    { label: 'AntennaPost', paint: 'Frame', solid: post },
    { label: 'AntennaBoom', paint: 'Yellow', solid: new Solid().tube(hinge, tip, 0.009) },
    { label: 'AntennaDish', paint: 'Steel', solid: dish },
  ];
}

export function cabinGroups(): Group[] {
  return [
    { label: 'Cabin', paint: 'Wall', solid: shell() },
    { label: 'Floor', paint: 'Frame', solid: new Solid().face(FLOOR, [0, 1, 0]) },
    { label: 'WindowFrames', paint: 'Frame', solid: frames() },
    { label: 'Handrails', paint: 'Yellow', solid: handrails() },
    { label: 'SunVisor', paint: 'Console', solid: sunVisor() },
    { label: 'Moonscape', paint: 'Lit', texture: VIEW_TEXTURE, solid: backdrop() },
    ...antenna(),
  ];
}

export function viewTexture(): Canvas {
  const view = moonscape(1024, 512, 225);
  const ctx = view.getContext('2d');
  // The backdrop stretches the picture sideways.
  ctx.setTransform(0.71, 0, 0, 1, 722, 163);
  earth(ctx, [0, 0], 14);
  return view;
}
