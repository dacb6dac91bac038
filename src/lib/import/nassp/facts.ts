import type { SourceLine } from '$lib/formats/cpp/syntax';
import { numberOf, real, whole, type CppValue, type Unknown } from '$lib/formats/cpp/values';
import { obtain } from '$lib/model/maps';

/** Values for what the source leaves open, such as a mission's settings, a user's option or an open hatch. */
export type Assumptions = ReadonlyMap<string, number>;

export interface Question {
  readonly label: string;
  readonly at: SourceLine;
  /** What it is taken to be unless something else is assumed. */
  readonly usual: number;
  /** The values that would have led another way. */
  readonly others: Set<number>;
}

const MISSION = 'mission.';

export function missionLabel(key: string): string {
  return MISSION + key;
}

export function missionKeyOf(label: string): string | undefined {
  return label.startsWith(MISSION) ? label.slice(MISSION.length) : undefined;
}

/** Answers what the code asks about things that only a flight could tell, and remembers that it asked. */
export class Facts {
  assumed: Assumptions = new Map();
  asked = new Map<string, Question>();
  /** The values that the source starts them with. */
  readonly initial = new Map<string, number>();

  assume(unknown: Unknown, matters: boolean): CppValue | undefined {
    const { label } = unknown;
    const isKnown = this.assumed.has(label) || this.initial.has(label) || missionKeyOf(label);
    return isKnown ? this.decide(unknown, matters) : undefined;
  }

  /** Another answer is worth trying only if it `matters` to the layout, or if missions give one. */
  decide({ label, at }: Unknown, matters: boolean, against?: CppValue): CppValue {
    const usual = this.initial.get(label) ?? 0;
    const { others } = obtain(this.asked, label, () => ({ label, at, usual, others: new Set<number>() }));
    const other = numberOf(against) ?? usual;
    if (matters || missionKeyOf(label)) others.add(other === usual ? Number(!usual) : other);
    const value = this.assumed.get(label) ?? usual;
    return Number.isInteger(value) ? whole(value) : real(value);
  }

  /** The result of some work, with what it alone asked. */
  during<T>(work: () => T, assumed = this.assumed): [T, Map<string, Question>] {
    const [outerAsked, outerAssumed] = [this.asked, this.assumed];
    const asked = (this.asked = new Map<string, Question>());
    this.assumed = assumed;
    try {
      return [work(), asked];
    } finally {
      [this.asked, this.assumed] = [outerAsked, outerAssumed];
    }
  }

  /** Counts questions as asked here too. */
  take(questions: Iterable<Question>): void {
    for (const question of questions) {
      const { others } = obtain(this.asked, question.label, () => question);
      for (const other of question.others) others.add(other);
    }
  }
}
