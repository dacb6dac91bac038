import type { Step } from '$lib/model/case';
import { STEPS_PER_SECOND } from './clock';
import type { Deed } from './timeline';

/** The steps of a case that does what was done, at the same times. It ends with the last of them. */
export function recordingOf(deeds: readonly Deed[]): Step[] {
  const steps: Step[] = [];
  let now = 0;
  for (const deed of deeds) {
    for (const step of deed.steps) {
      if (deed.step > now) steps.push({ wait_s: (deed.step - now) / STEPS_PER_SECOND });
      now = deed.step;
      // A drag sets a knob many times between two steps, and only the last counts.
      const last = steps.at(-1);
      if (last && 'set' in last && 'set' in step && last.set === step.set && deed.action.type === 'drag') steps.pop();
      steps.push(step);
    }
  }
  return steps;
}
