// The units in a binding. The checks and the runtime share this, so what is converted is what is not warned about.
import type { Entity } from './entity';
import type { Expression } from './expression';
import type { FieldSpec } from './fields';
import type { Resolution } from './resolution';
import { signalOf, sourceOf, unitOf } from './signals';
import { conversion, unitNamed, type Unit } from './units';

interface Measured {
  readonly expression: Expression;
  readonly unit?: Unit;
  readonly isDifference?: boolean;
}

export type Mismatch = readonly [given: Unit, wanted: Unit];

const constant = (value: number): Expression => ({ type: 'constant', value });

class Measurer {
  readonly mismatches: Mismatch[] = [];

  constructor(private readonly view: Resolution) {}

  into({ expression, unit, isDifference }: Measured, wanted: Unit | undefined): Expression {
    if (!unit || !wanted || unit === wanted) return expression;
    if (unit.quantity !== wanted.quantity) {
      this.mismatches.push([unit, wanted]);
      return expression;
    }
    const { factor, offset } = conversion(unit, wanted, isDifference);
    const scaled: Expression = { type: 'binary', operator: '*', left: expression, right: constant(factor) };
    return { type: 'binary', operator: '+', left: scaled, right: constant(offset) };
  }

  measure(node: Expression): Measured {
    switch (node.type) {
      case 'constant':
        return { expression: node };
      case 'signal': {
        const source = sourceOf(this.view, node.name);
        const signal = signalOf(source, node.member);
        return { expression: node, unit: source && signal && unitNamed(unitOf(source, signal)) };
      }
      case 'unary': {
        const operand = this.measure(node.operand);
        return { ...(node.operator !== '!' && operand), expression: { ...node, operand: operand.expression } };
      }
      case 'binary':
        return this.#binary(node);
      case 'choice': {
        const {
          operands: [yes = node.yes, no = node.no],
          ...shared
        } = this.#alike([node.yes, node.no]);
        return { ...shared, expression: { ...node, test: this.measure(node.test).expression, yes, no } };
      }
      case 'call': {
        const { operands, ...shared } = this.#alike(node.operands);
        return { ...shared, expression: { ...node, operands } };
      }
      case 'convert': {
        const [operand, unit] = [this.measure(node.operand), unitNamed(node.unit)];
        return { ...operand, unit, expression: this.into(operand, unit) };
      }
    }
  }

  /** All in the unit of the first that has one. A bare number is taken to be in that unit. */
  #alike(nodes: readonly Expression[]): Omit<Measured, 'expression'> & { operands: Expression[]; withUnit: number } {
    const all = nodes.map((node) => this.measure(node));
    const united = all.filter(({ unit }) => unit);
    const { unit, isDifference } = united[0] ?? {};
    return { unit, isDifference, withUnit: united.length, operands: all.map((each) => this.into(each, unit)) };
  }

  #binary(node: Extract<Expression, { type: 'binary' }>): Measured {
    const { operator } = node;
    // Whoever multiplies or divides is scaling by hand, so the result is taken as it comes.
    if (['*', '/', '%', '&&', '||'].includes(operator)) {
      const [left, right] = [this.measure(node.left).expression, this.measure(node.right).expression];
      return { expression: { ...node, left, right } };
    }
    const { operands, unit, isDifference, withUnit } = this.#alike([node.left, node.right]);
    const [left = node.left, right = node.right] = operands;
    const expression = { ...node, left, right };
    if (operator !== '+' && operator !== '-') return { expression };
    return { expression, unit, isDifference: isDifference || (operator === '-' && withUnit === 2) };
  }
}

/** A binding with its conversions written out, so that it gives the unit that its field wants. */
export function inUnits(
  view: Resolution,
  expression: Expression,
  purpose?: { readonly entity: Entity; readonly spec: FieldSpec },
): { expression: Expression; mismatches: readonly Mismatch[] } {
  const measurer = new Measurer(view);
  const converted = measurer.into(
    measurer.measure(expression),
    purpose && unitNamed(unitOf(purpose.entity, purpose.spec)),
  );
  return { expression: converted, mismatches: measurer.mismatches };
}
