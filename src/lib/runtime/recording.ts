import type { Step } from '$lib/model/case';
import type { SignalName } from '$lib/model/expression';
import { bindingsOf, signalsOf } from '$lib/model/signals';
import { expectationsOf } from './actions';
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

/** The indicators that would show something else by now if nobody had touched the run. */
export function effectsIn(run: Run): SignalName[] {
  const untouched = new Run(run.catalog, run.view);
  while (untouched.steps < run.steps) untouched.step();
  const differs = (signal: SignalName): boolean => {
    const other = untouched.read(signal);
    return expectationsOf(run, signal).some(({ is, tolerance }) =>
      tolerance === undefined ? is !== other : !(Math.abs(Number(is) - Number(other)) <= tolerance),
    );
  };
  return run.view
    .all('control')
    .filter((control) => bindingsOf(control).length > 0)
    .flatMap((control) => {
      // Of a lit button, what it shows rather than whether it is pressed.
      const members = Object.keys(signalsOf(control)).sort((a, b) => Number(b === 'lit') - Number(a === 'lit'));
      return members.map((member) => ({ name: control.name, member })).find(differs) ?? [];
    });
}
