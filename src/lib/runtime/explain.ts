// "Why is this dark?": follows a control back through its bindings and wires to whatever decides it.
import type { Entity } from '$lib/model/entity';
import { truthOf, type Reading } from '$lib/model/evaluate';
import { operandsOf, parseExpression, signalsIn, type Expression, type SignalName } from '$lib/model/expression';
import type { Id } from '$lib/model/ids';
import { linkedBy } from '$lib/model/linked';
import { bindingsOf, signalOf, sourceOf, spellSignal, unitOf } from '$lib/model/signals';
import type { Run } from './run';

const MAX_DEPTH = 12;

export interface Reason {
  /** A sentence without its full stop. */
  readonly text: string;
  readonly entity?: Id;
  /** It was found at the end of a wire, or is a fault: the first place to look. */
  readonly isCulprit?: boolean;
  readonly because: readonly Reason[];
}

export function showReading(reading: Reading, unit?: string): string {
  if (typeof reading !== 'number') return reading === undefined ? 'broken' : reading === '' ? '–' : String(reading);
  const rounded = Number(Math.abs(reading) >= 1 ? reading.toFixed(2) : reading.toFixed(4)) + 0;
  return unit ? `${rounded} ${unit}` : String(rounded);
}

class Inquiry {
  readonly #asked = new Set<string>();

  constructor(private readonly run: Run) {}

  /** Without a member, about all of it. */
  causesOf(entity: Entity, member: string | undefined, depth: number, isBlamed = false): Reason[] {
    const { run } = this;
    const key = `${entity.id} ${member && Object.hasOwn(entity.kind?.signals ?? {}, member) ? '' : (member ?? '')}`;
    if (depth > MAX_DEPTH || this.#asked.has(key)) return [];
    this.#asked.add(key);
    const leaf = (text: string): Reason => ({
      text: `${entity.name} ${text}`,
      entity: entity.id,
      isCulprit: true,
      because: [],
    });
    const running = run.partOf(entity.id);
    if (entity.type === 'system' && !running) {
      const isOutside = run.isLive && run.catalog.systems.get(entity.kind?.name ?? '')?.isPhysical;
      return [leaf(isOutside ? 'has not been sent from outside' : 'has an error, or is wired to something that has')];
    }
    if (running?.part.failure) return [leaf(`has failed: ${running.part.failure}`)];
    const remark = running?.behaviour.remark?.();
    return [
      ...(remark ? [leaf(remark)] : []),
      ...this.#ofBindings(entity, member, depth, isBlamed),
      ...this.#ofWires(entity, depth, isBlamed),
    ];
  }

  #ofBindings(entity: Entity, member: string | undefined, depth: number, isBlamed: boolean): Reason[] {
    const keys = this.run.partOf(entity.id)?.behaviour.deciding?.(member);
    return bindingsOf(entity)
      .filter(({ spec }) => keys?.includes(spec.key) ?? true)
      .flatMap(({ spec: { key }, text }) => {
        const expression = parseExpression(text);
        if (expression instanceof Error)
          return [{ text: `${key} of ${entity.name} cannot be read`, entity: entity.id, isCulprit: true, because: [] }];
        const reasons = this.ofExpression(expression, depth, isBlamed);
        const isOwnFault =
          this.run.board.binding(entity, key)() === undefined &&
          signalsIn(expression).every((signal) => this.run.read(signal) !== undefined);
        const own = {
          text: `${key} of ${entity.name} has no value, as when it divides by 0 or takes a text for a number`,
          entity: entity.id,
        };
        return isOwnFault ? [{ ...own, isCulprit: true, because: reasons }] : reasons;
      });
  }

  ofExpression(expression: Expression, depth = 0, isBlamed = false): Reason[] {
    return this.#deciding(expression).flatMap((signal) => this.#ofSignal(signal, depth + 1, isBlamed));
  }

  /** The signals without whose change the expression would stay as it is. */
  #deciding(node: Expression): SignalName[] {
    const valueOf = (expression: Expression): Reading => this.run.board.expression(expression)();
    if (node.type === 'signal') return [node];
    const [value, all] = [valueOf(node), operandsOf(node)];
    let operands = all;
    if (value === undefined) operands = all.filter((operand) => valueOf(operand) === undefined);
    else if (node.type === 'choice') operands = [node.test, truthOf(valueOf(node.test)) ? node.yes : node.no];
    else if (node.type === 'binary' && ['&&', '||'].includes(node.operator))
      operands = all.filter((operand) => truthOf(valueOf(operand)) === value);
    return (operands.length > 0 ? operands : all).flatMap((operand) => this.#deciding(operand));
  }

  #ofSignal(signal: SignalName, depth: number, isBlamed: boolean): Reason[] {
    const { run } = this;
    const [source, spelt] = [sourceOf(run.view, signal.name), spellSignal(signal)];
    const spec = signalOf(source, signal.member);
    if (this.#asked.has(spelt)) return [];
    this.#asked.add(spelt);
    if (!source || !spec) return [{ text: `${spelt} does not exist`, isCulprit: true, because: [] }];
    const value = showReading(run.read(signal), unitOf(source, spec));
    const override = [...run.overrides].find((each) => each.source === source.id && each.member === signal.member);
    if (override) {
      const { freshUntil } = override;
      const how = freshUntil === undefined ? 'forced' : freshUntil < run.steps ? 'stale, from outside' : 'from outside';
      return [
        { text: `${spelt} is ${value} (${how})`, entity: source.id, isCulprit: how !== 'from outside', because: [] },
      ];
    }
    // The crew decides where a button stands, whatever its light is bound to.
    const isWorked =
      source.type === 'control' &&
      (run.controlOf(source.id)?.kind.press
        ? !source.fields.has(`bind.${signal.member}`)
        : bindingsOf(source).length === 0);
    const isPosition = isWorked && signal.member !== 'guard_open';
    return [
      {
        text: isPosition ? this.#positionOf(source) : `${spelt} is ${value}`,
        entity: source.id,
        isCulprit: isBlamed && isWorked,
        because: isWorked ? [] : this.causesOf(source, signal.member, depth, isBlamed),
      },
    ];
  }

  #positionOf({ name }: Entity): string {
    return `${name} is ${showReading(this.run.read({ name, member: '' }))}`;
  }

  #ofWires(entity: Entity, depth: number, isBlamed: boolean): Reason[] {
    const { view, world } = this.run;
    if (entity.type !== 'system') return [];
    // Whatever stands in the way has been reached along a wire already.
    const wired = [...entity.specs.values()].filter(({ key, port, isOutlet, refersTo }) =>
      port ? !isOutlet && !(isBlamed && key === 'from') : refersTo === 'control',
    );
    const linked = wired.flatMap(({ key }) => linkedBy(view, entity, key) ?? []);
    return [entity, ...linked].flatMap((point): Reason[] => {
      if (point.type === 'control') return this.#ofSignal({ name: point.name, member: '' }, depth + 1, true);
      if (this.#asked.has(`wire ${point.id}`)) return [];
      this.#asked.add(`wire ${point.id}`);
      const blockers = world.blockersOf(point.name);
      if (blockers.length === 0) {
        return world.troublesAt(point.name).map(({ part, text }) => ({
          text: `${part.name} ${text}`,
          entity: part.entity.id,
          isCulprit: true,
          because: [],
        }));
      }
      const because = blockers.map(({ entity: blocker }): Reason => {
        const causes = this.causesOf(blocker, undefined, depth + 1, true);
        return {
          text: `${blocker.name} passes no power`,
          entity: blocker.id,
          isCulprit: causes.length === 0,
          because: causes,
        };
      });
      return point === entity ? because : [{ text: `${point.name} has no power`, entity: point.id, because }];
    });
  }
}

/** Why a control, a widget or a system is as it is. */
export function explain(run: Run, entity: Entity): Reason[] {
  return new Inquiry(run).causesOf(entity, undefined, 0);
}

export function explainExpression(run: Run, expression: Expression): Reason[] {
  return new Inquiry(run).ofExpression(expression);
}

export function culpritsAmong(reasons: readonly Reason[]): Reason[] {
  return reasons.flatMap((reason) => [...(reason.isCulprit ? [reason] : []), ...culpritsAmong(reason.because)]);
}
