import type { ControlKind } from '$lib/kinds/kind';
import type { Case, Expectation, Step } from '$lib/model/case';
import type { Catalog } from '$lib/model/catalog';
import { channelsOf } from '$lib/model/channels';
import { slipsIn } from '$lib/model/checks/bindings';
import { equal, type Reading } from '$lib/model/evaluate';
import { parseExpression, type Expression, type SignalName } from '$lib/model/expression';
import type { Id } from '$lib/model/ids';
import { positionsOf } from '$lib/model/positions';
import { didYouMean } from '$lib/model/problems';
import type { Resolution } from '$lib/model/resolution';
import { parseSignal, signalOf, sourceOf, whatIsWanted, type SignalValue } from '$lib/model/signals';
import { showValue } from '$lib/model/value';
import { listed } from '$lib/model/words';
import { STEPS_PER_SECOND, stepsIn } from './clock';
import { culpritsAmong, explainExpression, type Reason } from './explain';
import { Run } from './run';
import type { Supplies } from './supplies';
import type { SystemKind } from './system-kind';

/** Who sends the events of a case, and of the bench. */
export const TESTER = 'Bench';
/** Without a tolerance, a number may still differ by what rounding leaves. */
const DUST = 1e-9;
const MAX_CULPRITS = 3;

export interface Failure {
  /** The number of the step, from 0. */
  readonly step: number;
  readonly seconds: number;
  readonly message: string;
}

class Stop extends Error {}

function showReading(reading: Reading): string {
  if (reading === undefined) return 'a broken signal';
  return showValue(typeof reading === 'number' ? Number(reading.toPrecision(6)) : reading);
}

/** A sentence, after a space, with the first culprits among these. Nothing if there are none. */
export function behind(reasons: readonly Reason[]): string {
  const texts = [...new Set(culpritsAmong(reasons).map(({ text }) => text))];
  return texts.length > 0 ? ` Behind it: ${texts.slice(0, MAX_CULPRITS).join('; ')}.` : '';
}

class Player {
  #storm: string | undefined;
  /** The step in which something was last done. */
  #actedIn = 0;

  constructor(private readonly run: Run) {
    this.run.onHappening = ({ type, text }) => void (type === 'storm' && (this.#storm = text));
  }

  play(step: Step): void {
    const { run } = this;
    if ('wait_s' in step) return this.#wait(stepsIn(step.wait_s));
    if ('expect' in step) return this.#expect(step);
    if ('set' in step) this.#set(step);
    else if ('force' in step) this.#force(step);
    else if ('unforce' in step) run.override(this.#signal(step.unforce), undefined);
    else if ('fail' in step) run.fail(this.#system(step.fail, step.as), step.as);
    else if ('mend' in step) run.fail(this.#system(step.mend), undefined);
    else run.send({ channel: this.#channel(step.send), sender: TESTER, text: step.text ?? '' });
    this.#actedIn = run.steps;
  }

  #wait(steps: number): void {
    for (let left = steps; left > 0; left--) {
      this.run.step();
      if (this.#storm) throw new Stop(this.#storm);
    }
  }

  #demandSound(text: string): void {
    const [[slip] = []] = slipsIn(this.run, text);
    if (slip) throw new Stop(`${text} ${slip.message} ${slip.remedy}`);
  }

  /** A name that is no identifier needs no backticks here, because nothing else could be meant. */
  #signal(text: string): SignalName {
    if (sourceOf(this.run.view, text) && !parseSignal(text)) return this.#signal(`\`${text}\``);
    this.#demandSound(text);
    const signal = parseSignal(text);
    if (!signal) throw new Stop(`${text} is not one signal. Write a name, or NAME.member.`);
    return signal;
  }

  #system(name: string, failure?: string): Id {
    const { view } = this.run;
    const id = view.find('system', name);
    if (!id)
      throw new Stop(
        `There is no system "${name}". ${didYouMean(
          name,
          view.all('system').map((each) => each.name),
        )}`.trim(),
      );
    const failures = Object.keys(this.run.partOf(id)?.kind.failures ?? {});
    if (failure === undefined || failures.includes(failure)) return id;
    throw new Stop(
      `${name} cannot fail as "${failure}". ${failures.length > 0 ? `It can be ${listed(failures, 'or')}.` : 'It has no failures.'}`,
    );
  }

  #channel(name: string): string {
    const { view } = this.run;
    const entities = (['control', 'system', 'object'] as const).flatMap((type) => view.all(type));
    const heard = entities.flatMap((entity) => channelsOf(entity, 'hears').map(([channel]) => channel));
    if (heard.includes(name)) return name;
    throw new Stop(`Nothing listens to "${name}". ${didYouMean(name, heard)}`.trim());
  }

  #force({ force, to }: Extract<Step, { force: string }>): void {
    const signal = this.#signal(force);
    const wanted = whatIsWanted(signalOf(sourceOf(this.run.view, signal.name), signal.member), to);
    if (wanted) throw new Stop(`${force} cannot be ${showValue(to)}. It takes ${wanted}.`);
    this.#demandPosition(signal, to);
    this.run.override(signal, to);
  }

  /** A misspelt position is the case's own slip, and no amount of waiting or rewiring would help. */
  #demandPosition({ name, member }: SignalName, value: SignalValue): void {
    const positions = member === '' ? positionsOf(sourceOf(this.run.view, name)?.fields) : [];
    if (positions.length === 0 || positions.some((position) => equal(position, value))) return;
    throw new Stop(`${name} is never ${showValue(value)}. It has ${listed(positions.map(showValue))}.`);
  }

  #set({ set, to, for_s }: Extract<Step, { set: string }>): void {
    const signal = this.#signal(set);
    const [source, former] = [sourceOf(this.run.view, signal.name), this.run.read(signal)];
    if (source?.type !== 'control') throw new Stop(`${signal.name} is a system, and only controls are set. Use force.`);
    if (!this.run.set(signal, to)) {
      const positions = signal.member === '' ? positionsOf(source.fields).map(showValue) : [];
      throw new Stop(
        `${set} cannot be set to ${showValue(to)}.${positions.length > 0 ? ` It has ${listed(positions)}.` : ''}`,
      );
    }
    if (for_s === undefined) return;
    this.#wait(Math.max(1, stepsIn(for_s)));
    if (former !== undefined) this.run.set(signal, former);
  }

  /** An open breaker, a failure or a broken binding that the signals lead back to. */
  #causeOf(expression: Expression | Error): string {
    return expression instanceof Error ? '' : behind(explainExpression(this.run, expression));
  }

  #expect({ expect, is = true, tolerance, within_s, for_s }: Expectation): void {
    this.#demandSound(expect);
    const expression = parseExpression(expect);
    if (!(expression instanceof Error) && expression.type === 'signal') this.#demandPosition(expression, is);
    const read = expression instanceof Error ? (): Reading => undefined : this.run.board.expression(expression);
    const holds = (): boolean => {
      const seen = read();
      if (typeof is !== 'number' || typeof seen !== 'number') return seen !== undefined && equal(seen, is);
      return Math.abs(seen - is) <= (tolerance ?? 0) + DUST * Math.max(1, Math.abs(is));
    };
    const fault = (when: string, hint = ''): Stop => {
      const wanted = showValue(is) + (tolerance === undefined ? '' : ` ± ${tolerance}`);
      return new Stop(
        `Expected ${expect} to be ${wanted}${when}, but saw ${showReading(read())}.${this.#causeOf(expression)}${hint}`,
      );
    };

    for (let left = stepsIn(within_s ?? 0); left > 0 && !holds(); left--) this.#wait(1);
    if (!holds()) {
      const isEarly = this.run.steps === this.#actedIn && read() !== undefined;
      const hint = isEarly ? ' No time has passed since the last action: add within_s.' : '';
      throw fault(within_s === undefined ? '' : ` within ${within_s} s`, hint);
    }
    for (let left = stepsIn(for_s ?? 0); left > 0; left--) {
      this.#wait(1);
      if (!holds()) throw fault(` for ${for_s} s`);
    }
  }
}

/** Up to the first failure. */
export function playSteps(run: Run, steps: readonly Step[]): Failure | undefined {
  const player = new Player(run);
  for (const [index, step] of steps.entries()) {
    try {
      player.play(step);
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      return { step: index, seconds: run.steps / STEPS_PER_SECOND, message: error.message };
    }
  }
  return undefined;
}

/** Plays a case from the start of a run. */
export function runCase(
  catalog: Catalog<ControlKind, SystemKind>,
  view: Resolution,
  { steps }: Case,
  supplies?: Supplies,
): { seconds: number; failure?: Failure } {
  const run = new Run(catalog, view, false, supplies);
  const failure = playSteps(run, steps);
  return { seconds: run.steps / STEPS_PER_SECOND, ...(failure && { failure }) };
}
