// What the example's TOML says about its cockpit, which the mesh and its lettering follow.
import type { Vector } from '$lib/model/cockpit/vectors';
import { readFileSync } from 'node:fs';
import { parse } from 'smol-toml';
import { EXAMPLE, readLayout } from '../layout';
import { Sheet } from './solid';

interface Keys {
  cockpits: {
    Cockpit: {
      pins: Record<'Main' | 'Breakers', { panel: string } & Record<'top_left' | 'top_right' | 'bottom_left', Vector>>;
      groups: Record<'UpperLever' | 'LowerLever' | 'PumpLever' | 'OxygenKnob', { origin: Vector }>;
    };
  };
  hotspots: { MotorBreaker: { sphere: { centre: Vector } } };
  controls: { StatusDisplay: { buttons: Record<string, { label: string }> } };
  systems: {
    UpperAntenna: { parts: { boom_3d: { origin: Vector } } };
    DishAim: { parts: { dish_3d: { origin: Vector } } };
  };
}

const read = (name: string): object => parse(readFileSync(new URL(`Lander/Base/${name}.toml`, EXAMPLE), 'utf8'));

export const { cockpits, hotspots, controls, systems } = { ...read('cockpit'), ...read('systems') } as Keys;

/** A pinned panel's face, in that panel's pixels. */
export function pinned(name: 'Main' | 'Breakers'): { sheet: Sheet; width: number; height: number } {
  const pin = cockpits.Cockpit.pins[name];
  const { width, height } = readLayout(pin.panel);
  return { sheet: Sheet.between([pin.top_left, pin.top_right, pin.bottom_left], width, height), width, height };
}
