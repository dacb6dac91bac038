import type { SignalValue } from './signals';
import type { Fields } from './value';

export const CASE_FILE = /\.test\.toml$/i;

/** One `[[step]]` of a case, with the keys of its file. */
export type Step =
  | { readonly wait_s: number }
  | { readonly set: string; readonly to: SignalValue; readonly for_s?: number }
  | { readonly force: string; readonly to: SignalValue }
  | { readonly unforce: string }
  | { readonly fail: string; readonly as: string }
  | { readonly mend: string }
  | { readonly send: string; readonly text?: string }
  | Expectation;

export interface Expectation {
  readonly expect: string;
  readonly is?: SignalValue;
  readonly tolerance?: number;
  /** It has this long to come true. */
  readonly within_s?: number;
  /** And then has to stay true for this long. */
  readonly for_s?: number;
}

/** Actions, waits and expectations, from the start of a run. */
export interface Case {
  readonly name?: string;
  /** With neither of these, it is for every revision that is built. */
  readonly revisions?: readonly string[];
  readonly missions?: readonly string[];
  readonly steps: readonly Step[];
}

/** How a drive can end. */
export const OUTCOMES = {
  reached: 'It has crossed the goal line.',
  slipped: 'It gets no further, and its wheels slip.',
  stalled: 'It gets no further, and its motors stall.',
  timed_out: 'The time is up for another reason.',
  rolled: 'It is past `limits.roll_deg`.',
  pitched: 'It is past `limits.pitch_deg`.',
  drifted: 'It is past `limits.drift_m`, or over the edge of the ground.',
  struck: 'It is past `limits.strikes`.',
} as const;
export type Outcome = keyof typeof OUTCOMES;

/** The keys of a base that a drive can give under `start`. */
export const START_KEYS = ['position_m', 'orientation_deg', 'on_ground', 'velocity_m_s', 'spin_deg_s'];
export const USUAL_LIMITS = { time_s: 60, roll_deg: 60, pitch_deg: 60, drift_m: Infinity, strikes: Infinity };

/** One `[[drive]]` of a terrain case, with its defaults. */
export interface Drive {
  readonly name: string;
  readonly vehicle: string;
  readonly speed_m_s?: number;
  readonly goal_m: number;
  readonly outcome: Outcome;
  readonly limits: typeof USUAL_LIMITS;
  /** Keys of the vehicle and of its terrain. Only a revision can tell whether they are sound. */
  readonly start: Fields;
  readonly terrain: Fields;
}

export interface SavedCase {
  /** From the project's folder. */
  readonly path: string;
  /** False if a file of that name is in the way. */
  readonly isWritten: boolean;
}
