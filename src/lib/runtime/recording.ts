import type { Step } from '$lib/model/case';
import type { SignalName } from '$lib/model/expression';
import { bindingsOf, signalsOf } from '$lib/model/signals';
import { expectationsOf, perform } from './actions';
import { STEPS_PER_SECOND } from './clock';
import { Run } from './run';
import type { Deed } from './timeline';

/** The steps of a case that does what was done, at the same times. It ends with the last of them. */
export function recordingOf(deeds: readonly (Omit<Deed, 'action'> & Partial<Deed>)[]): Step[] {
  const steps: Step[] = [];
  let now = 0;
  for (const deed of deeds) {
    for (const step of deed.steps) {
      if (deed.step > now) steps.push({ wait_s: (deed.step - now) / STEPS_PER_SECOND });
      now = deed.step;
      // A drag sets a knob many times between two steps, and only the last counts.
      const last = steps.at(-1);
      if (last && 'set' in last && 'set' in step && last.set === step.set && deed.action?.type === 'drag') steps.pop();
      steps.push(step);
    }
  }
  return steps;
}

/** A run of the same length in which only these were done. */
function replayed({ catalog, view, steps, supplies }: Run, deeds: readonly Deed[]): Run {
  const other = new Run(catalog, view, false, supplies);
  for (const { step, action } of deeds) {
    while (other.steps < step) other.step();
    perform(other, action);
  }
  while (other.steps < steps) other.step();
  return other;
}

/** The indicators that would show something else by now without the last thing that was done, or without any. */
export function effectsIn(run: Run, deeds: readonly Deed[]): SignalName[] {
  const last = deeds.findLastIndex(
    ({ action, steps }) => steps.length > 0 && !['release', 'expect'].includes(action.type),
  );
  const others = (last > 0 ? [[], deeds.slice(0, last)] : [[]]).map((done) => replayed(run, done));
  const differs = (signal: SignalName): boolean =>
    expectationsOf(run, signal).some(({ is, tolerance }) =>
      others.some((other) =>
        tolerance === undefined
          ? is !== other.read(signal)
          : !(Math.abs(Number(is) - Number(other.read(signal))) <= tolerance),
      ),
    );
  return run.view
    .all('control')
    .filter((control) => bindingsOf(control).length > 0)
    .flatMap((control) => {
      // Of a lit button, what it shows rather than whether it is pressed.
      const members = Object.keys(signalsOf(control)).sort((a, b) => Number(b === 'lit') - Number(a === 'lit'));
      return members.map((member) => ({ name: control.name, member })).find(differs) ?? [];
    });
}
