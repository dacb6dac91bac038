import type { Id } from '$lib/model/ids';
import type { TimelineState } from '$lib/runtime/timeline';
import type { Order } from '$lib/runtime/transport';

/** The socket is `/run/PROJECT/RUN?name=PERSON`. Its messages are devalue's, because a snapshot is more than JSON. */
export const RUN_PATH = '/run';
/** The id of the run that a peer feeds. */
export const LIVE_RUN = 'live';
/** Nobody reconnects after this code. Its reason can be shown as it is. */
export const RUN_ENDED = 4410;
/** The server says something at least this often, even while a run is paused. */
export const LONGEST_SILENCE_MS = 1000;

export type Span = readonly [earliest: number, latest: number];

/** Where a run stands. */
export interface Standing {
  readonly state: TimelineState;
  readonly isPaused: boolean;
  readonly speed: number;
}

export type Request =
  | { readonly type: 'order'; readonly order: Order }
  /** From a replica that has fallen behind, or disagrees. */
  | { readonly type: 'state' }
  /** The answer to `vacant`. */
  | ({ readonly type: 'start'; readonly revision: Id } & Standing);

/** What a replica follows, in the order in which it was sent. */
export type Progress =
  | { readonly type: 'order'; readonly step: number; readonly order: Order }
  | {
      readonly type: 'tick';
      readonly step: number;
      readonly span: Span;
      readonly keepsUp: boolean;
      readonly checksum?: number;
    }
  /** With `since`, it leaves out the deeds and the log up to that step, which the replica has. */
  | ({ readonly type: 'state'; readonly span: Span; readonly since?: number } & Standing);

export interface Company {
  readonly revision: Id;
  readonly people: readonly string[];
  readonly live?: { readonly hasPeer: boolean; readonly mayOperate: boolean };
}

export type News =
  | Progress
  | ({ readonly type: 'company' } & Company)
  | { readonly type: 'refused'; readonly reason: string }
  /** There is no such run. Whoever has a copy of it may start it, which is also how a run outlasts a restart. */
  | { readonly type: 'vacant' };
