import type { Entity } from './entity';
import { parseExpression, signalsIn, spellName, type SignalName } from './expression';
import type { FieldSpec } from './fields';
import { SIGNAL_SOURCES } from './references';
import type { Resolution } from './resolution';
import { SEND } from './send-fields';

export type SignalValue = string | number | boolean;

/** One thing that bindings can read of a control or system. */
export interface Signal {
  /** `any` follows whatever its binding gives. */
  readonly type: 'number' | 'flag' | 'text' | 'any';
  readonly help: string;
  readonly unit?: string;
  /** The field that holds its unit instead. */
  readonly unitKey?: string;
  /** A case can set it. A recording keeps these, because together they are all that the crew can change. */
  readonly isSettable?: boolean;
}

/** By member. The member `''` is the bare name. */
export type Signals = Readonly<Record<string, Signal>>;

export const flagSignal = (help: string): Signal => ({ type: 'flag', help });
export const textSignal = (help: string): Signal => ({ type: 'text', help });
export const numberSignal = (help: string, unit?: string): Signal => ({ type: 'number', help, unit });

export function sourceOf(view: Resolution, name: string): Entity | undefined {
  return view.entity(view.findAmong(SIGNAL_SOURCES, name) ?? '');
}

export function signalsOf({ kind, fields }: Entity): Signals {
  return kind?.partSignals ? { ...kind.partSignals(fields), ...kind.signals } : (kind?.signals ?? {});
}

export function signalOf(source: Entity | undefined, member: string): Signal | undefined {
  const signals = source ? signalsOf(source) : {};
  return Object.hasOwn(signals, member) ? signals[member] : undefined;
}

const VALUES: Record<Signal['type'], { words: string; types: readonly string[] }> = {
  number: { words: 'a number', types: ['number'] },
  flag: { words: 'true or false', types: ['boolean'] },
  text: { words: 'a text', types: ['string'] },
  any: { words: 'a number, a text, true or false', types: ['number', 'string', 'boolean'] },
};

/** What a signal takes, if the value is not that. */
export function whatIsWanted(signal: Signal | undefined, value: unknown): string | undefined {
  const { words, types } = VALUES[signal?.type ?? 'any'];
  return types.includes(typeof value) && (typeof value !== 'number' || Number.isFinite(value)) ? undefined : words;
}

/** The unit of a signal, or the one that a binding is to give, as it is written. */
export function unitOf({ fields }: Entity, { unit, unitKey }: Pick<Signal, 'unit' | 'unitKey'>): string | undefined {
  const written = unitKey === undefined ? unit : fields.get(unitKey);
  return typeof written === 'string' ? written : undefined;
}

export function spellSignal({ name, member }: SignalName): string {
  return spellName(name) + (member && `.${member}`);
}

/** The signal, if the text is one and nothing more. */
export function parseSignal(text: string): SignalName | undefined {
  const expression = parseExpression(text);
  return 'member' in expression ? { name: expression.name, member: expression.member } : undefined;
}

export interface Binding {
  readonly spec: FieldSpec;
  readonly text: string;
}

/** The bindings that drive it. Those that only say when it sends an event, or where it is seen, do not. */
export function bindingsOf({ fields, specs }: Entity): Binding[] {
  return [...fields].flatMap(([key, text]) => {
    const spec = key.includes('bind.') && key !== 'bind.visible' && !key.startsWith(`${SEND}.`) && specs.get(key);
    return spec && spec.type === 'expression' ? [{ spec, text: typeof text === 'string' ? text : '' }] : [];
  });
}

/** Every signal that drives it. */
export function inputsOf(entity: Entity): SignalName[] {
  return bindingsOf(entity).flatMap(({ text }) => {
    const expression = parseExpression(text);
    return expression instanceof Error ? [] : signalsIn(expression);
  });
}
