import { Supplies } from '$lib/runtime/supplies';
import { rig, type Written } from '../systems/rig';

export const G = 9.81;
export const A = "A == 'ON'";

/** It has Jolt. */
export const supplies = new Supplies();
await supplies.fetch(rig({ Orbit: { kind: 'space' } }).run.view);

/** A rig that also has the terrain `Yard`, the space `Orbit` and a supply of power. */
export function yard(systems: Record<string, Written>, terrain: Written = {}, controls: Record<string, Written> = {}) {
  const places = { Yard: { kind: 'terrain', ...terrain }, Orbit: { kind: 'space' }, Power: { kind: 'supply' } };
  return rig({ ...places, ...systems }, controls, '', false, supplies);
}

export function shape(type: string, size: unknown[], more: Written = {}, name = 'main'): Written {
  const own = Object.entries({ type, size_m: size, ...more });
  return Object.fromEntries(own.map(([key, value]) => [`shapes.${name}.${key}`, value])) as Written;
}

export function point(name: string, position: unknown[], direction: number[], more: Written = {}): Written {
  const own = Object.entries({ position_m: position, direction, ...more });
  return Object.fromEntries(own.map(([key, value]) => [`attachments.${name}.${key}`, value])) as Written;
}

export const block = (more: Written = {}): Written => ({
  ...{ kind: 'base', place: 'Yard', on_ground: true, mass_kg: 10 },
  ...shape('box', [0.6, 0.2, 0.6]),
  ...more,
});

/** Four driven wheels under `Chassis`, of which the left ones are mirrored. They drive while `A` is on. */
export function rover(wheel: Written = {}, motor: Written = {}): Record<string, Written> {
  const corners = { FrontRight: [1, 1], FrontLeft: [-1, 1], RearRight: [1, -1], RearLeft: [-1, -1] };
  const parts = Object.entries(corners).flatMap(([name, [x = 0]]): [string, Written][] => [
    [
      name,
      {
        ...{ kind: 'joint', parent: 'Chassis', parent_point: name, mass_kg: 4, mirrored: x < 0 },
        ...shape('cylinder', [0.5, 0.15, 0.5], { orientation_deg: [0, 0, 90] }),
        ...point('hub', [-0.1, 0, 0], [-1, 0, 0]),
      },
    ],
    [`${name}Tyre`, { kind: 'contact_point', type: 'wheel', body: name, ...wheel }],
    [
      `${name}Motor`,
      { kind: 'motor', joint: name, from: 'Power', top_speed: 120, strength: 120, 'bind.drive': A, ...motor },
    ],
  ]);
  const axles = Object.entries(corners).map(([name, [x = 0, z = 0]]) => point(name, [0.5 * x, 0, 0.7 * z], [x, 0, 0]));
  const chassis = block(Object.assign({ mass_kg: 100 }, shape('box', [1, 0.2, 1.6]), ...axles));
  return { Chassis: chassis, ...Object.fromEntries(parts) };
}

/** By what share a value misses another. */
export const errorOf = (value: number, wanted: number) => Math.abs(value / wanted - 1);
