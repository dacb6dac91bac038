import type { Complaint } from '../catalog';
import { faultOf } from '../checks/values';
import { lengthOf, unit, type Vector } from '../cockpit/vectors';
import type { Entity } from '../entity';
import { compile } from '../evaluate';
import { parseExpression, signalsIn } from '../expression';
import { partKey, partsOf } from '../parts';
import { didYouMean, type ProblemCode, type Severity } from '../problems';
import { asNumber, asText, isList, showValue, type Value } from '../value';
import { ZERO } from './pose';

export const PARAMETERS = 'parameters';
/** Jolt works in single precision, where a millimetre is lost at about this distance. */
const FARTHEST = 10_000;
/** Things sink into one another by a millimetre, and what is hardly thicker would fall through. */
const THINNEST = 0.005;

export interface Fault extends Required<Complaint> {
  readonly entity: Entity;
}

/** Reads the keys of one mechanical system, or of one of its parts, and notes what is wrong with them. */
export class Sheet {
  constructor(
    readonly entity: Entity,
    private readonly faults: Fault[],
    private readonly prefix = '',
  ) {}

  /** By name. */
  parts(collection: string): [string, Sheet][] {
    return [...partsOf(this.entity.fields, collection).keys()].map((name) => [
      name,
      new Sheet(this.entity, this.faults, partKey(collection, name, '')),
    ]);
  }

  /** `message` completes "NAME …". A key that is not written leads to the first one of its part that is. */
  complain(
    key: string,
    message: string,
    remedy: string,
    code: ProblemCode = 'bad-value',
    severity: Severity = 'error',
  ): void {
    const { entity, prefix } = this;
    const first = prefix && !this.has(key) ? [...entity.fields.keys()].find((each) => each.startsWith(prefix)) : '';
    this.faults.push({ entity, field: first || prefix + key, message, remedy, code, severity });
  }

  /** A warning, with which it still runs. */
  doubt(key: string, message: string, remedy: string): void {
    this.complain(key, message, remedy, 'unlikely-mechanics', 'warning');
  }

  has(key: string): boolean {
    return this.entity.fields.has(this.prefix + key);
  }

  /** A value that does not suit its field counts as unset. That is an error already. */
  value(key: string): Value | undefined {
    const [spec, value] = [this.entity.specs.get(this.prefix + key), this.entity.fields.get(this.prefix + key)];
    return spec && value !== undefined && !faultOf(spec, value) ? value : undefined;
  }

  number(key: string): number | undefined {
    return asNumber(this.value(key));
  }

  text(key: string): string | undefined {
    return asText(this.value(key));
  }

  vector(key: string, usual = ZERO, farthest = FARTHEST): Vector {
    const value = this.value(key);
    if (!isList(value)) return usual;
    const [x, y, z] = value.map((item) => (typeof item === 'string' ? this.#evaluate(key, item) : asNumber(item)));
    if (x === undefined || y === undefined || z === undefined) return usual;
    if ([x, y, z].every((part) => Math.abs(part) <= farthest)) return [x, y, z];
    this.complain(key, `has ${this.spelt(key)}.`, `Keep each number within ${farthest}.`, 'too-large');
    return usual;
  }

  /** Of the length 1. */
  direction(key: string, usual: Vector, code?: ProblemCode): Vector {
    const vector = this.vector(key, usual);
    if (lengthOf(vector) > 1e-6) return unit(vector);
    this.complain(key, `has ${this.spelt(key)}, which is no direction.`, 'Write numbers that are not all 0.', code);
    return usual;
  }

  size(key: string, usual: Vector): Vector {
    const size = this.vector(key, usual);
    if (size.every((side) => side >= THINNEST)) return size;
    this.complain(key, `has ${this.spelt(key)}.`, `Make each side at least ${THINNEST} m.`);
    return usual;
  }

  /** As `key = value`, for a message. */
  spelt(key: string): string {
    return `${this.prefix}${key} = ${showValue(this.entity.fields.get(this.prefix + key))}`;
  }

  #evaluate(key: string, text: string): number | undefined {
    const parameters = partsOf(this.entity.fields, PARAMETERS);
    const refuse = (why: string, remedy: string): undefined =>
      void this.complain(key, `has the formula "${text}" in ${this.prefix}${key}, ${why}.`, remedy, 'bad-expression');
    const expression = parseExpression(text);
    if (expression instanceof Error)
      return refuse('which cannot be read', 'Write numbers and parameters with + - * / and brackets.');
    const stranger = signalsIn(expression).find(({ name, member }) => member !== '' || !parameters.has(name));
    if (stranger) {
      const remedy = `${didYouMean(stranger.name, parameters.keys())}Add ${partKey(PARAMETERS, stranger.name, 'value')}.`;
      return refuse(`but no parameter "${stranger.name}"`, remedy);
    }
    const result = compile(expression, ({ name }) => {
      return () => asNumber(parameters.get(name)?.get('value'));
    })();
    return typeof result === 'number' ? result : refuse('which gives no number', 'See that it does not divide by 0.');
  }
}
