import { gauge } from './gauge';
import type { ControlKind } from './kind';

/** What shows a reading. */
export const displayKinds: readonly ControlKind[] = [gauge];
