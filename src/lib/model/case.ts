import type { SignalValue } from './signals';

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

export interface SavedCase {
  /** From the project's folder. */
  readonly path: string;
  /** False if a file of that name is in the way. */
  readonly isWritten: boolean;
}
