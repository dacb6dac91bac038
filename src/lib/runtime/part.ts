import type { Entity } from '$lib/model/entity';
import type { Reader, Reading } from '$lib/model/evaluate';
import { bindingsOf, type SignalValue } from '$lib/model/signals';
import { asNumber, asText, type Fields } from '$lib/model/value';
import type { World } from './world';

/** What a part remembers, as plain data. It lasts through edits, and a rewind puts an earlier copy in its place. */
export interface Kept {
  readonly kind: string;
  readonly records: Record<string, object>;
  failure?: string;
  /** What an engine needs to go on to the last digit. It can do without, and the server takes none from a browser. */
  exact?: Uint8Array;
  /** One of its bindings was broken when it last read them. */
  isBroken: boolean;
}

/** What a binding gave when the part last read it. */
export interface Input<T extends SignalValue> {
  readonly value: T | undefined;
}

/** One system in one run, as its kind sees it. */
export class Part {
  readonly name: string;
  readonly fields: Fields;
  readonly #inputs: readonly { key: string; read: Reader; value: Reading }[];

  constructor(
    readonly entity: Entity,
    readonly kept: Kept,
    readonly world: World,
  ) {
    ({ name: this.name, fields: this.fields } = entity);
    this.#inputs = bindingsOf(entity).map(({ spec: { key } }) => ({
      key,
      read: world.board.binding(entity, key),
      value: undefined,
    }));
  }

  get failure(): string | undefined {
    return this.kept.failure;
  }

  number(key: string, usual = NaN): number {
    return asNumber(this.fields.get(key)) ?? usual;
  }

  text(key: string): string {
    return asText(this.fields.get(key)) ?? '';
  }

  /** A record that the part may change, which starts as `initial`. */
  keep<T extends object>(initial: T, name = 'own'): T {
    const { records } = this.kept;
    return (records[name] = { ...initial, ...records[name] });
  }

  /** `usual` stands in where the binding is not written. The field's `gives` sees to the type. */
  input<T extends SignalValue = boolean>(key: string, usual?: T): Input<T> {
    return (this.#inputs.find((input) => input.key === key) as Input<T> | undefined) ?? { value: usual };
  }

  /** Reads all of its bindings, and returns whether they are sound. */
  sample(): boolean {
    let isSound = true;
    for (const input of this.#inputs) if ((input.value = input.read()) === undefined) isSound = false;
    return isSound;
  }
}
