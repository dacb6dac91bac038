import type { Click } from '$lib/kinds/kind';
import type { Expectation, Step } from '$lib/model/case';
import { fieldsClicked } from '$lib/model/cockpit/clicks';
import type { SignalName } from '$lib/model/expression';
import type { Id } from '$lib/model/ids';
import { signalsOf, spellSignal, type SignalValue } from '$lib/model/signals';
import { TESTER } from './cases';
import type { Control } from './control';
import type { Run } from './run';

export interface Setting {
  readonly signal: SignalName;
  readonly value: SignalValue;
}

/** What a person or a peer does to a run. It is plain JSON, so that it can be sent and done again. An `object` may be a hotspot. */
export type Action =
  | { readonly type: 'press' | 'drag'; readonly object: Id; readonly click: Omit<Click, 'placement'> }
  | { readonly type: 'release'; readonly object: Id }
  | { readonly type: 'set'; readonly settings: readonly Setting[] }
  | { readonly type: 'force'; readonly signal: SignalName; readonly value?: SignalValue }
  | { readonly type: 'fail'; readonly system: Id; readonly failure?: string }
  | { readonly type: 'send'; readonly channel: string; readonly text: string; readonly sender?: string }
  /** Does nothing to the run. A case that is recorded from it expects these signals to be as they are now. */
  | { readonly type: 'expect'; readonly signals: readonly SignalName[] }
  /** Outside data, which counts as fresh for so long. */
  | { readonly type: 'feed'; readonly settings: readonly Setting[]; readonly freshSeconds: number };

/** A recorded number may be off by this share of itself, and at least by the other. */
const TOLERANCE = { share: 0.01, least: 0.01 };

/** That a signal is as it is now. There is none for a broken one. */
export function expectationsOf(run: Run, signal: SignalName): Expectation[] {
  const [expect, value] = [spellSignal(signal), run.read(signal)];
  if (typeof value !== 'number') return value === undefined ? [] : [{ expect, is: value }];
  const tolerance = Number(Math.max(TOLERANCE.least, TOLERANCE.share * Math.abs(value)).toPrecision(1));
  const digits = Math.max(0, 1 - Math.floor(Math.log10(tolerance)));
  return [{ expect, is: Number(value.toFixed(digits)) + 0, tolerance }];
}

/** Does something to a control, and returns the `set` steps that come to the same. */
function watching(control: Control | undefined, act: () => void): Step[] {
  if (!control || control.entity.type !== 'control') return (act(), []);
  const { entity, kind } = control;
  const idle = kind.idleSignals?.(entity.fields) ?? [];
  const members = Object.entries(signalsOf(entity)).flatMap(([member, { isSettable }]) =>
    isSettable && !idle.includes(member) ? [member] : [],
  );
  const before = members.map((member) => control.read(member));
  act();
  return members.flatMap((member, index) => {
    const to = control.read(member);
    return to === undefined || to === before[index] ? [] : { set: spellSignal({ name: entity.name, member }), to };
  });
}

/** Returns the steps of a case that would do the same. */
export function perform(run: Run, action: Action): Step[] {
  const { view } = run;
  switch (action.type) {
    case 'press':
    case 'drag':
    case 'release': {
      const holder = view.entity(action.object);
      const [id, placement] = [holder?.control ?? action.object, fieldsClicked(view, holder)];
      return watching(run.controlOf(id), () =>
        action.type === 'release' ? run.release(id, placement) : run[action.type](id, { ...action.click, placement }),
      );
    }
    case 'set':
      return action.settings.flatMap(({ signal, value }) =>
        watching(run.controlOf(view.find('control', signal.name) ?? ''), () => run.set(signal, value)),
      );
    case 'force': {
      const { signal, value } = action;
      run.override(signal, value);
      return [value === undefined ? { unforce: spellSignal(signal) } : { force: spellSignal(signal), to: value }];
    }
    case 'fail': {
      const [name, { failure }] = [view.nameOf(action.system), action];
      run.fail(action.system, failure);
      return [failure === undefined ? { mend: name } : { fail: name, as: failure }];
    }
    case 'send':
      run.send({ channel: action.channel, sender: action.sender ?? TESTER, text: action.text });
      return [{ send: action.channel, text: action.text || undefined }];
    case 'expect':
      return action.signals.flatMap((signal) => expectationsOf(run, signal));
    case 'feed':
      run.feed(action.settings, action.freshSeconds);
      return [];
  }
}
