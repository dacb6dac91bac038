import { positionsOf } from '$lib/model/positions';
import { didYouMean } from '$lib/model/problems';
import { signalsOf, spellSignal, unitOf, whatIsWanted, type Signal, type SignalValue } from '$lib/model/signals';
import { listed } from '$lib/model/words';
import type { Entity } from '$lib/model/entity';
import type { SignalName } from '$lib/model/expression';
import type { Setting } from '$lib/runtime/actions';
import type { Run } from '$lib/runtime/run';

/** What a peer can send values for. Each is also the type of the message that carries them. */
export type Subject = 'signals' | 'controls';

interface Entry {
  readonly source: Entity;
  readonly signal: SignalName;
  readonly spec: Signal;
}

/** Of a wrong name or value, this much is said back. */
const QUOTED_CHARACTERS = 80;

function entriesOf(sources: readonly Entity[]): [string, Entry][] {
  return sources.flatMap((source) =>
    Object.entries(signalsOf(source)).map(([member, spec]): [string, Entry] => {
      const signal = { name: source.name, member };
      return [spellSignal(signal), { source, signal, spec }];
    }),
  );
}

/** The names that a peer may use for one revision, as it stood when this was made. */
export class FeedSignals {
  readonly #entries: Record<Subject, ReadonlyMap<string, Entry>>;

  constructor(private readonly run: Run) {
    const isWorked = ({ source, signal, spec }: Entry): boolean =>
      !!spec.isSettable && !run.controlOf(source.id)?.kind.idleSignals?.(source.fields).includes(signal.member);
    this.#entries = {
      signals: new Map(entriesOf(run.view.all('system'))),
      controls: new Map(entriesOf(run.view.all('control')).filter(([, entry]) => isWorked(entry))),
    };
  }

  /** How the controls stand now. */
  get settings(): Setting[] {
    return [...this.#entries.controls.values()].flatMap(({ signal }) => {
      const value = this.run.read(signal);
      return value === undefined ? [] : { signal, value };
    });
  }

  get described(): Record<string, { type: Signal['type']; unit?: string; simulated: boolean }> {
    return Object.fromEntries(
      [...this.#entries.signals].map(([name, { source, spec }]) => [
        name,
        { type: spec.type, unit: unitOf(source, spec), simulated: this.run.partOf(source.id) !== undefined },
      ]),
    );
  }

  /** The setting, or what is wrong with it. That is worked out on demand, because a suggestion takes a search. */
  read(subject: Subject, name: string, value: unknown): Setting | (() => string) {
    const entry = this.#entries[subject].get(name);
    if (!entry) return () => this.#unknown(subject, name);
    const { source, signal, spec } = entry;
    const shown = (): string => JSON.stringify(value).slice(0, QUOTED_CHARACTERS);
    const wanted = whatIsWanted(spec, value);
    if (wanted) return () => `${name} takes ${wanted}, and not ${shown()}.`;
    // The test above has just shown that.
    const setting = { signal, value: value as SignalValue };
    const control = this.run.controlOf(source.id);
    if (!control || control.kind.write?.(signal.member, setting.value, control.pose, source.fields) !== undefined)
      return setting;
    const positions = signal.member === '' ? positionsOf(source.fields).map((each) => `"${each}"`) : [];
    return () => `${name} cannot be ${shown()}.${positions.length > 0 ? ` It has ${listed(positions)}.` : ''}`;
  }

  #unknown(subject: Subject, whole: string): string {
    const [name, other] = [whole.slice(0, QUOTED_CHARACTERS), subject === 'signals' ? 'controls' : 'signals'] as const;
    if (this.#entries[other].has(whole)) return `${name} belongs in a "${other}" message.`;
    const suggestion = didYouMean(name, this.#entries[subject].keys()) || 'The "hello" message lists all that are.';
    return `"${name}" is not among the ${subject}. ${suggestion}`.trim();
  }
}
