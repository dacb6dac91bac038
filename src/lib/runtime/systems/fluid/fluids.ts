import type { FieldSpec } from '$lib/model/fields';

export interface Gas {
  /** Its specific gas constant, in J/(kg·K). */
  readonly constant: number;
  /** The ratio of its specific heats. */
  readonly gamma: number;
}

export const GASES: Readonly<Record<string, Gas>> = {
  helium: { constant: 2077.1, gamma: 5 / 3 },
  nitrogen: { constant: 296.8, gamma: 1.4 },
  oxygen: { constant: 259.8, gamma: 1.4 },
  hydrogen: { constant: 4124.2, gamma: 1.41 },
  air: { constant: 287.05, gamma: 1.4 },
};

/** Densities in kg/m³, at the temperature at which each is stored. */
export const LIQUIDS: Readonly<Record<string, number>> = {
  water: 998,
  glycol: 1080,
  kerosene: 810,
  ethanol: 789,
  aerozine: 903,
  nitrogen_tetroxide: 1443,
  liquid_oxygen: 1141,
  liquid_hydrogen: 71,
  liquid_methane: 423,
};

export type Phase = 'gas' | 'liquid';

export const GAS_FIELD: FieldSpec = {
  key: 'gas',
  label: 'Gas',
  help: 'It is taken as an ideal gas, at the temperature of what holds it.',
  type: 'choice',
  choices: Object.keys(GASES),
  default: 'helium',
};

export const LIQUID_FIELD: FieldSpec = {
  key: 'liquid',
  label: 'Liquid',
  help: 'It does not boil, and has one density.',
  type: 'choice',
  choices: Object.keys(LIQUIDS),
};
