import type { Step } from '$lib/model/case';
import { counted } from '$lib/model/words';
import { showReading } from '$lib/runtime/explain';
import type { Happening } from '$lib/runtime/run';
import type { Deed, Timeline } from '$lib/runtime/timeline';

const MAX_LINES = 100;
/** More at once than this, and it is a saved flight that was loaded. */
const MAX_SETTINGS = 4;

export interface LogLine {
  readonly step: number;
  readonly type: Happening['type'] | 'deed';
  readonly text: string;
  readonly detail?: string;
}

function sentenceOf(step: Step): string | undefined {
  if ('set' in step) return `${step.set} set to ${showReading(step.to)}`;
  if ('force' in step) return `${step.force} forced to ${showReading(step.to)}`;
  if ('unforce' in step) return `${step.unforce} no longer forced`;
  if ('fail' in step) return `${step.fail} made to fail: ${step.as}`;
  if ('mend' in step) return `${step.mend} mended`;
  // An event that is sent has a line of its own when it arrives.
  return 'expect' in step ? `${step.expect} expected to be ${showReading(step.is ?? true)}` : undefined;
}

function linesOfDeed({ step, steps, action }: Deed, next: Deed | undefined): LogLine[] {
  if (action.type === 'drag' && next?.action.type === 'drag') return [];
  const texts = steps.length > MAX_SETTINGS ? [`${counted(steps.length, 'control')} set`] : steps.map(sentenceOf);
  return texts.flatMap((text) => (text === undefined ? [] : { step, type: 'deed', text }));
}

function lineOfHappening({ step, type, sender, text, channel, consumer }: Happening): LogLine {
  if (type !== 'event') return { step, type, text: `${sender} ${text}`.trim() };
  return {
    step,
    type,
    text: `${sender}: ${text}`,
    detail: `on ${channel}${consumer ? `, consumed by ${consumer}` : ''}`,
  };
}

/** What was done and what happened, the newest first. */
export function logOf({ deeds, log }: Timeline, filter: string): LogLine[] {
  const wanted = filter.trim().toLowerCase();
  return [...deeds.flatMap((deed, index) => linesOfDeed(deed, deeds[index + 1])), ...log.map(lineOfHappening)]
    .filter(({ text, detail }) => `${text} ${detail ?? ''}`.toLowerCase().includes(wanted))
    .sort((a, b) => a.step - b.step)
    .slice(-MAX_LINES)
    .reverse();
}
