// Short ways to write the fields that many kinds of system have.
import type { Complaint } from '$lib/model/catalog';
import { PORTS, type FieldSpec, type Port } from '$lib/model/fields';
import { partKey, partsOf } from '$lib/model/parts';
import { flagSignal, type Signals } from '$lib/model/signals';
import type { Fields } from '$lib/model/value';
import { capitalised } from '$lib/model/words';

type More = Partial<FieldSpec>;

export const REQUIRED = { required: 'always' } as const;

const PASSES: Partial<Record<Port, string>> = { electric: 'amps', fluid: 'flow', thermal: 'watts' };

export function wire(key: string, label: string, port: Port, more: More = REQUIRED): FieldSpec {
  const help = `${capitalised(PORTS[port])}.`;
  return { key, label, help, type: 'reference', refersTo: 'system', port, passes: PASSES[port], ...more };
}

/** `from` and `to`. */
export function ends(port: Port): FieldSpec[] {
  return [wire('from', 'From', port), wire('to', 'To', port, { ...REQUIRED, isOutlet: true })];
}

/** It is not negative, unless `more` says so. */
export function amount(key: string, label: string, unit: string | undefined, help: string, more: More = {}): FieldSpec {
  return { key, label, help, type: 'number', unit, min: 0, ...more };
}

export function condition(key: string, label: string, help: string, more: More = {}): FieldSpec {
  return { key, label, help, type: 'expression', gives: 'flag', ...more };
}

export const ON_FIELD = condition('bind.on', 'On when', 'It works while this is true. Without it, always.');

/** One flag for each named part. */
export function flagsOfParts(fields: Fields, collection: string, help: string): Signals {
  return Object.fromEntries([...partsOf(fields, collection).keys()].map((name) => [name, flagSignal(help)]));
}

/** A part whose name is also a signal must not hide one of the kind's own. */
export function checkPartNames(fields: Fields, collection: string, signals: Signals): Complaint[] {
  return [...partsOf(fields, collection)]
    .filter(([name]) => Object.hasOwn(signals, name))
    .map(([name, own]) => ({
      field: partKey(collection, name, [...own.keys()][0] ?? ''),
      message: `has "${name}" among its ${collection}, which is the name of one of its own signals.`,
      remedy: 'Call it something else.',
    }));
}
