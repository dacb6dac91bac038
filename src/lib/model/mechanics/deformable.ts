import type { Vector } from '../cockpit/vectors';
import type { Entity } from '../entity';
import { frictionOf, type Friction } from './friction';
import type { Sheet } from './sheet';

/** In pascals for each kilogram, times metres. Beyond it, the steps that a skin needs get too many. */
const MOST_TAUT = 12_000;

export interface Deformable {
  readonly entity: Entity;
  readonly place: string;
  readonly isPad: boolean;
  readonly size: Vector;
  readonly kg: number;
  /** An airbag's pressure, or a pad's modulus. */
  readonly pascals: number;
  /** How near it is to the most that can be simulated, from 0 to 1. */
  readonly tautness: number;
  /** From 0 to 1. */
  readonly damping: number;
  readonly friction: Friction;
}

export function deformableOf(sheet: Sheet): Deformable {
  const [isPad, size] = [sheet.text('type') === 'pad', sheet.size('size_m', [1, 1, 1])];
  const [kg, pascals] = [sheet.number('mass_kg') ?? 1, 1000 * (sheet.number('pressure_kpa') ?? 1)];
  const span = isPad ? (size[0] * size[2]) / size[1] / 20 : Math.max(...size) / 2;
  const leastKg = (pascals * span) / MOST_TAUT;
  if (kg < leastKg) {
    const remedy = `Give it at least ${Number((1.05 * leastKg).toPrecision(2))} kg, or less pressure.`;
    sheet.complain('mass_kg', 'is too light for its size and pressure to be simulated.', remedy);
  }
  const [place, friction] = [sheet.text('place') ?? '', frictionOf(sheet)];
  const damping = (sheet.number('damping_percent') ?? 0) / 100;
  return { entity: sheet.entity, damping, place, isPad, size, kg, pascals, tautness: leastKg / kg, friction };
}
