// Palette items that come bound to a system.
import { catalog } from '$lib/catalog';
import type { ControlKind } from '$lib/kinds/kind';
import { LABEL_FIELD } from '$lib/kinds/lettering';
import type { Scale } from '$lib/kinds/meters/scale';
import type { Entity } from '$lib/model/entity';
import type { FieldSpec } from '$lib/model/fields';
import { fits } from '$lib/model/linked';
import type { Resolution } from '$lib/model/resolution';
import { signalOf, spellSignal, unitOf } from '$lib/model/signals';
import { asText } from '$lib/model/value';
import { Run } from '$lib/runtime/run';
import type { Supplies } from '$lib/runtime/supplies';
import { STOCK_ITEMS, type PaletteItem } from './palette';

const HEADROOM = 1.2;

const kindOf = ({ control }: PaletteItem): ControlKind | undefined => catalog.controls.get(asText(control?.kind) ?? '');

/** From 0 to a round figure beyond the reading. Without one to go by, to 100. */
export function scaleAround(reading: number, unit: string | undefined): Scale {
  const size = Math.abs(reading) * HEADROOM;
  if (unit === '%' || !(size > 1e-4)) return { min: 0, max: 100 };
  const exponent = Math.floor(Math.log10(size));
  const max = [1, 2, 5, 10].map((digit) => Number(`${digit}e${exponent}`)).find((round) => round >= size) ?? size;
  return { min: reading < 0 ? -max : 0, max };
}

/** The indicators that suit a signal: lettered for it, and with a scale for what it reads at the start. */
export function indicatorsFor(view: Resolution, source: Entity, member: string, supplies?: Supplies): PaletteItem[] {
  const [signal, name] = [signalOf(source, member), { name: source.name, member }];
  if (!signal) return [];
  const [unit, reading] = [unitOf(source, signal), new Run(catalog, view, false, supplies).read(name)];
  const label = source.name.replace(/(?<=\p{Ll})(?=\p{Lu})|_/gu, ' ').toUpperCase();
  return STOCK_ITEMS.flatMap((item) => {
    const kind = kindOf(item);
    const spec = kind?.fields.find(({ key }) => key === kind.input?.key);
    if (!spec || (signal.type !== 'any' && (signal.type === 'number') !== !!spec.unitKey)) return [];
    const control = {
      ...Object.fromEntries(Object.entries(item.control ?? {}).filter(([key]) => key !== spec.unitKey)),
      ...(item.control?.max !== undefined && scaleAround(Number(reading), unit)),
      ...(spec.unitKey && unit ? { [spec.unitKey]: unit } : {}),
      [spec.key]: spellSignal(name),
    };
    const placement = { ...item.placement, ...(LABEL_FIELD.key in item.placement && { [LABEL_FIELD.key]: label }) };
    return { ...item, control, placement };
  });
}

/** The first control that can work a system through this field. */
export function workerFor(system: Entity, spec: FieldSpec): PaletteItem | undefined {
  return STOCK_ITEMS.find((item) => fits(system, spec, { ...system, type: 'control', kind: kindOf(item) }));
}
