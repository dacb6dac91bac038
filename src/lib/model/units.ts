/** A value in this unit is `value * factor + offset` in the first unit of its quantity. */
export interface Unit {
  readonly symbol: string;
  readonly quantity: string;
  readonly factor: number;
  readonly offset: number;
}

type Row = readonly [spellings: string, factor: number, offset?: number];

/** The symbol comes first, and then what panels print instead. */
const QUANTITIES: Record<string, readonly Row[]> = {
  pressure: [
    ['Pa', 1],
    ['kPa', 1e3],
    ['MPa', 1e6],
    ['bar', 1e5],
    ['mbar|hPa', 100],
    ['psi|psia', 6894.757293168],
    ['psig', 6894.757293168, 101325],
    ['atm', 101325],
    ['mmHg|torr', 133.322387415],
  ],
  temperature: [
    ['K', 1],
    ['°C|C|degC', 1, 273.15],
    ['°F|F|degF', 5 / 9, 459.67 * (5 / 9)],
  ],
  voltage: [
    ['V|volts|VDC|VAC|DC volts|AC volts', 1],
    ['mV', 1e-3],
    ['kV', 1e3],
  ],
  current: [
    ['A|amps|amperes|DC amps', 1],
    ['mA', 1e-3],
  ],
  power: [
    ['W|watts', 1],
    ['kW', 1e3],
  ],
  mass: [
    ['kg', 1],
    ['lb|lbs|lbm', 0.45359237],
  ],
  flow: [
    ['kg/s', 1],
    ['g/s', 1e-3],
    ['kg/h', 1 / 3600],
    ['lb/s', 0.45359237],
    ['lb/h|lb/hr|pph', 0.45359237 / 3600],
  ],
  force: [
    ['N', 1],
    ['kN', 1e3],
    ['lbf', 4.4482216152605],
  ],
  length: [
    ['m', 1],
    ['mm', 1e-3],
    ['cm', 1e-2],
    ['km', 1e3],
    ['in|inches', 0.0254],
    ['ft|feet', 0.3048],
  ],
  speed: [
    ['m/s', 1],
    ['km/h', 1 / 3.6],
    ['ft/s|fps', 0.3048],
  ],
  time: [
    ['s|sec|seconds', 1],
    ['min|minutes', 60],
    ['h|hours', 3600],
  ],
  angle: [
    ['°|deg|degrees', 1],
    ['rad', 180 / Math.PI],
  ],
  percentage: [['%|percent', 1]],
};

/** Panels print in capitals. No two of these differ in case alone. */
const fold = (text: string): string => text.normalize('NFKC').toLowerCase().replaceAll(' ', '');

const UNITS = new Map(
  Object.entries(QUANTITIES).flatMap(([quantity, rows]) =>
    rows.flatMap(([spellings, factor, offset = 0]) => {
      const all = spellings.split('|');
      const unit: Unit = { symbol: all[0] ?? '', quantity, factor, offset };
      return all.map((spelling) => [fold(spelling), unit] as const);
    }),
  ),
);

export const UNIT_SYMBOLS: readonly string[] = [...new Set([...UNITS.values()].map(({ symbol }) => symbol))];

/** Any other text is only a caption: nothing is converted to it, or checked against it. */
export function unitNamed(text: string | undefined): Unit | undefined {
  return text === undefined ? undefined : UNITS.get(fold(text));
}

/** `value * factor + offset`. The difference of two readings takes no offset: 10 °C more is 18 °F more. */
export function conversion(from: Unit, to: Unit, isDifference = false): { factor: number; offset: number } {
  return { factor: from.factor / to.factor, offset: isDifference ? 0 : (from.offset - to.offset) / to.factor };
}
