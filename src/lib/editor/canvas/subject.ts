import type { Entity } from '$lib/model/entity';
import type { Resolution } from '$lib/model/resolution';
import type { ChangeMark } from './change-marks';

/** What a canvas shows: the open revision, or one side of a comparison. */
export interface Subject {
  readonly view: Resolution;
  readonly panel: Entity | undefined;
  readonly marks: readonly ChangeMark[];
  /** The marks that stand out: selected ghosts, or the difference that is being looked at. */
  readonly stressed: readonly ChangeMark[];
  /** Nothing is drawn over the artwork, not even a teammate's cursor. */
  readonly isBare?: boolean;
  /** A mark was clicked in a comparison. */
  choose?(mark: ChangeMark): void;
}
