import type { Entity } from '$lib/model/entity';
import { compile, sound, truthOf, type Reader, type Reading } from '$lib/model/evaluate';
import { parseExpression, type Expression, type SignalName } from '$lib/model/expression';
import type { FieldSpec } from '$lib/model/fields';
import { obtain } from '$lib/model/maps';
import { inUnits } from '$lib/model/measure';
import type { Resolution } from '$lib/model/resolution';
import type { SignalValue } from '$lib/model/signals';
import { asText } from '$lib/model/value';

interface Slot {
  own: Reader | undefined;
  override: SignalValue | undefined;
}

const NO_READING: Reader = () => undefined;

/** Every signal of one revision in one run. Bindings hold on to a slot, so it may be filled after they are compiled. */
export class Board {
  readonly #slots = new Map<string, Map<string, Slot>>();

  constructor(private readonly view: Resolution) {}

  /** Of two with one name, the first counts. */
  offer(name: string, member: string, reader: Reader): void {
    this.#slot({ name, member }).own ??= reader;
  }

  /** Puts a value in the place of the signal's own, or with `undefined` takes it away again. */
  override(signal: SignalName, value: SignalValue | undefined): void {
    this.#slot(signal).override = value;
  }

  reader(signal: SignalName): Reader {
    const slot = this.#slot(signal);
    return () => slot.override ?? sound(slot.own?.());
  }

  read(signal: SignalName): Reading {
    return this.reader(signal)();
  }

  /** With `purpose`, the result is converted to its unit. */
  expression(expression: Expression, purpose?: { entity: Entity; spec: FieldSpec }): Reader {
    return compile(inUnits(this.view, expression, purpose).expression, (signal) => this.reader(signal));
  }

  /** What a field's binding gives, in the unit and of the type that the field wants. */
  binding(entity: Entity, key: string): Reader {
    const [spec, expression] = [entity.specs.get(key), parseExpression(asText(entity.fields.get(key)) ?? '')];
    if (!spec || expression instanceof Error) return NO_READING;
    const read = this.expression(expression, { entity, spec });
    if (spec.gives === 'flag') return () => truthOf(read());
    return spec.gives === 'number' ? () => sound(Number(read())) : read;
  }

  #slot({ name, member }: SignalName): Slot {
    const members = obtain(this.#slots, name, () => new Map<string, Slot>());
    return obtain(members, member, () => ({ own: undefined, override: undefined }));
  }
}
