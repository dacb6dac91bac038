// Hinged covers. Each is modelled around the middle of what it guards, and its frame reaches higher than that.
import type { Canvas } from '@napi-rs/canvas';
import { GUNMETAL, lever } from './controls';
import { BLACK, CHROME, type Material, render, type Solid } from './render';
import { block, cut, disc, rod, type Shape } from './shapes';

interface Cover {
  readonly frame: readonly [width: number, height: number];
  /** How far the middle of the switch is below the middle of the frame. */
  readonly drop: number;
  readonly width: number;
  readonly length: number;
  readonly paint: Solid['material'];
}

const RED: Material = { color: [206, 38, 30], metal: 0, gloss: 0.45 };
const YELLOW: Material = { color: [240, 188, 36], metal: 0, gloss: 0.25 };
const GREY: Material = { color: [186, 190, 190], metal: 0.25, gloss: 0.3 };

const SWITCH_COVER: Cover = { frame: [52, 100], drop: 12, width: 39, length: 60, paint: RED };
const SLOTTED_COVER: Cover = { ...SWITCH_COVER, paint: GREY };
const BUTTON_COVER: Cover = {
  frame: [64, 92],
  drop: 10,
  width: 52,
  length: 54,
  paint: (x, y) => ((x + y + 200) % 16 < 8 ? YELLOW : BLACK),
};

function lowered(shape: Shape, by: number): Shape {
  return (x, y, z) => shape(x, y - by, z);
}

function hinged({ frame, drop, width, length }: Cover, solids: Solid[]): Canvas {
  const hinge = -length / 2 - 2;
  const reach = width / 2;
  const lugs: Shape = (x, y, z) => block(6, 10, 2, 8, 2)(Math.abs(x) - reach + 2, y - hinge, z);
  const all: Solid[] = [
    { shape: rod([-reach, hinge, 5], [reach, hinge, 5], 2.4), material: CHROME },
    { shape: lugs, material: GUNMETAL },
    ...solids,
  ];
  return render(
    ...frame,
    all.map((solid) => ({ ...solid, shape: lowered(solid.shape, drop) })),
  );
}

/** It stands on its hinge, so it is seen end on, with its hollow towards the switch. */
function opened(cover: Cover): Canvas {
  const { width, length, paint } = cover;
  const shell = cut(block(width, 20, 5, 24, 3), (x, y, z) =>
    Math.max(lowered(block(width - 7, 22, 3, 60, 0), 5)(x, y, z), 11 - z + y * -0.5),
  );
  return hinged(cover, [{ shape: lowered(shell, -length / 2 - 15), material: paint }]);
}

export function switchGuard(): Canvas[] {
  const { width, length, paint } = SWITCH_COVER;
  // A wedge that rises over the lever, with ribs for the thumb.
  const wedge: Shape = (x, y, z) =>
    block(width, length, 7, 15, 5)(x, y, z - y * 0.17 - (y > 12 && y < 25 ? 0.4 * Math.cos(y * 1.5) : 0)) * 0.8;
  const spine = rod([0, -20, 7.5], [0, 6, 11.5], 5, 6.5);
  return [
    hinged(SWITCH_COVER, [{ shape: (x, y, z) => Math.min(wedge(x, y, z), spine(x, y, z)), material: paint }]),
    opened(SWITCH_COVER),
  ];
}

/** Closed over each of a lever's three positions, then open. */
export function slottedGuard(): Canvas[] {
  const { width, length, paint } = SLOTTED_COVER;
  const plate = { shape: cut(block(width, length, 7, 11, 3), block(15, 48, 7, 40, 0)), material: paint };
  return [...[1, 0, -1].map((down) => hinged(SLOTTED_COVER, [...lever(0, down), plate])), opened(SLOTTED_COVER)];
}

/** The button shows through a hole that is too small for a glove. */
export function buttonGuard(): Canvas[] {
  const { width, length, paint } = BUTTON_COVER;
  const lid = cut(block(width, length, 6, 9, 2.4), disc(11, 40, 0));
  return [hinged(BUTTON_COVER, [{ shape: lid, material: paint }]), opened(BUTTON_COVER)];
}
